#pragma once

#include <optional>
#include <vector>

#include "optimize/realized/realized.hpp"
#include "simulate/sensitivity_figures.hpp"

namespace redoubt::study {

/// Failure rates, hazards and shortage costs from a quarter to four times, and demand, transport
/// and fixed costs by 20% either way. The brief form has only the ends of these.
std::vector<Scaling> usual_cases(bool brief = false, bool with_hazards = false);

struct Sensitivity {
  simulate::SensitivityFigures figures;
  std::vector<std::optional<Design>> best_designs;  ///< One for each case, where it has any.
  optimize::Status status = optimize::Status::heuristic;
  std::optional<Design> base_design = {};  ///< The best found at the scenario's own figures.
};

struct SensitivityPlan {
  /// A probability that would reach 1 is refused in these. Without any, the usual cases are taken,
  /// and such a one is left out.
  std::vector<Scaling> cases = {};
  bool brief = false;  ///< Fewer of the usual cases, with shorter searches.
  /// The best design at the scenario's own figures, where a search has found it already.
  std::optional<Design> best = {};
  std::function<void(std::size_t done, std::size_t all)> on_case = {};
};

/// Optimizes again in each case, from what the earlier ones found, and prices `design` there. The
/// time limit is shared among the cases. Throws InputError.
Sensitivity study_sensitivity(const Scenario& scenario, const Design& design,
                              const optimize::RealizedOptions& options,
                              const SensitivityPlan& plan = {});

}  // namespace redoubt::study
