#pragma once

#include "cli/command.hpp"
#include "common/format.hpp"

// The parts that the summaries of several commands share.

namespace redoubt::cli {

/// Prints the notices, except the kinds that `Terminal` has already shown above the results.
void print_notices(const std::vector<Notice>& notices);
inline void print_notices(const Scenario& scenario) {
  print_notices(abridged(all_notices(scenario)));
}
void print_reconciliation(const Scenario& scenario);

/// The summary of `generate` and `import`.
void print_written_scenario(const study::Outcome& outcome);

/// ", in CAD", or nothing without a currency.
std::string in_currency(const std::string& currency);

/// The name and amount of each part of the formula cost that applies to this scenario.
std::vector<std::pair<std::string, double>> cost_terms(const Scenario& scenario,
                                                       const FormulaCost& cost);

/// Prints the sites that the design closes, its service levels and its share without a backup.
void print_plan_facts(const Scenario& scenario, const Design& design, const Evaluation& evaluation);

/// The share of all units that have no backup.
double share_without_backup(const Scenario& scenario, const Design& design);

/// Such as "Optimal, proven in 0.05 s."
std::string how_it_ended(const optimize::Result& result);
/// How the search ended, what is proven and how long it took, or why there is no design.
std::string solver_verdict(const optimize::Result& result);
std::string describe_model_size(const optimize::mip::ModelSize& size);

/// Prints the summary of `optimize`. If no design was found, main.cpp prints the reason instead.
void print_optimization(const study::Outcome& outcome);

/// Prints the path of the study's report (or folder), followed by the phrase `other_files`.
void print_written(const study::Study& study, std::string_view other_files);

/// Prints the sampled figures beside the exact ones, the riskiest warehouses, and the notices.
void print_simulation(const simulate::Results& results);

/// Says whether the simulation confirmed the formula cost, and names the checks that failed.
std::string verdict_sentence(const simulate::Validation& validation);
/// Says how far the realized mean lies above or below the formula cost, and why.
std::string realized_excess_sentence(double formula_cost, const simulate::CostGap& gap);

/// Describes a simulation, as in "1,000 trials of 122 periods under the backup policy, seed 1".
std::string run_phrase(const simulate::Options& options, std::uint64_t trials);

}  // namespace redoubt::cli
