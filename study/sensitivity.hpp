#pragma once

#include <optional>
#include <vector>

#include "optimize/realized/realized.hpp"
#include "simulate/sensitivity_figures.hpp"

namespace redoubt::study {

/// The default cases, each of which multiplies one input: failure rates, hazards and shortage costs
/// by 0.25 and 4, and unless `brief` by 0.5 and 2; demand, transport and fixed costs by 0.8 and
/// 1.2.
std::vector<Scaling> usual_cases(bool brief = false, bool with_hazards = false);

/// What `study_sensitivity` found. A case is the scenario with one input multiplied.
struct Sensitivity {
  simulate::SensitivityFigures figures;
  std::vector<std::optional<Design>> best_designs;  ///< By case; empty where none was found.
  optimize::Status status = optimize::Status::heuristic;
  std::optional<Design> base_design = {};  ///< The best design found with no input changed.
};

struct SensitivityPlan {
  /// If empty, `usual_cases` are taken. A case that takes an input out of its range is an error if
  /// it is listed here, but is only skipped if it is a usual case.
  std::vector<Scaling> cases = {};
  bool brief = false;  ///< Fewer of the usual cases, with shorter searches.
  /// The best design with no input changed, if it is known already. This saves one search.
  std::optional<Design> best = {};
  std::function<void(std::size_t done, std::size_t all)> on_case = {};
};

/// For each case of `plan`, multiplies one input, prices `design` and searches for the best design.
/// The cases share the time limit. Throws InputError.
Sensitivity study_sensitivity(const Scenario& scenario, const Design& design,
                              const optimize::RealizedOptions& options,
                              const SensitivityPlan& plan = {});

}  // namespace redoubt::study
