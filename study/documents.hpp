#pragma once

#include <span>

#include "common/io/proposal.hpp"
#include "optimize/method.hpp"
#include "simulate/compare.hpp"
#include "simulate/replay.hpp"
#include "simulate/stress.hpp"
#include "study/overview.hpp"
#include "study/study.hpp"

// A "document" is the JSON text that a command prints, and each comment here names that command.
// docs/reference/json.md lists the keys. A figure that is unknown or infinite is null.

namespace redoubt::study {

using Sentences = std::vector<std::string>;

/// `check`, for a valid scenario. `refusal_document` is for a scenario that cannot be read.
std::string overview_document(const Scenario& scenario, const Overview& overview,
                              const Sentences& warnings, const Sentences& notes);
std::string refusal_document(const Sentences& problems, const Sentences& warnings,
                             const Sentences& notes, std::span<const Notice> notices = {});
/// `init` from a company's files.
std::string proposal_document(const Proposal& proposal, const std::string& path);
/// `init`, `generate` and `import`.
std::string scenario_document(const Scenario& scenario, const std::string& path);
std::string evaluation_document(const Scenario& scenario, const Design& design,
                                const Evaluation& result);

struct ExportedModel {
  std::string path;
  optimize::mip::ModelSize size;
};
/// `optimize` for the formula cost. `result` is null if the model was only exported. `path` is
/// where the design was written.
std::string method_document(const Scenario& scenario, optimize::Method method,
                            const optimize::MethodResult* result, const std::string& path,
                            const std::optional<ExportedModel>& exported = {});
std::string realized_document(const Scenario& scenario, const optimize::RiskGoal& goal,
                              const optimize::RealizedResult& result, const std::string& path);
std::string run_document(const Scenario& given, const Study& study);
std::string frontier_document(const Scenario& scenario, const Study& study);
std::string sensitivity_document(const Scenario& scenario, const Study& study);

/// `simulate` and `merge`.
std::string results_document(const simulate::Results& results, double seconds,
                             const WhatIf& changes = {});
std::string validation_document(const Scenario& scenario, double formula_cost,
                                const simulate::Validation& validation,
                                const simulate::CostGap& gap, std::uint64_t seed);
std::string comparison_document(const Scenario& scenario, const simulate::Options& options,
                                const Sentences& paths,
                                std::span<const simulate::ComparedDesign> compared);
std::string replay_document(const Scenario& scenario, const Design& design, std::uint64_t number,
                            const simulate::ReplayedTrial& trial);

/// The inputs and findings of `stress`. `warehouse_name` takes a position in `design.warehouses`,
/// and `failed_in` returns the names of the warehouses that are down in an event.
struct StressReport {
  const Scenario& scenario;
  const Design& design;
  simulate::StressConditions conditions;
  simulate::WorstFailures failures;
  double fill_target = 0;
  std::optional<simulate::BreakEven> break_even;

  const std::string& warehouse_name(std::size_t w) const {
    return scenario.sites()[design.warehouses[w].site].name;
  }
  const std::string& branch_name(std::size_t branch) const {
    return scenario.branches()[BranchId(branch)].name;
  }
  Sentences failed_in(const simulate::StressEvent& event) const;
};
std::string stress_document(const StressReport& report);

/// `report` and `export`.
std::string report_document(std::span<const simulate::Results> designs, const std::string& path);
std::string tables_document(const Sentences& tables, const std::string& path);

}  // namespace redoubt::study
