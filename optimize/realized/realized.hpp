#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "common/scenario.hpp"
#include "optimize/options.hpp"
#include "optimize/realized/goal.hpp"
#include "optimize/realized/score.hpp"
#include "optimize/result.hpp"

namespace redoubt::optimize {

struct RealizedOptions : Options {
  static constexpr double max_effort = 1000;

  RiskGoal goal;
  std::uint64_t seed = 1;
  /// Scales the counts of work at which the search and the bound end. Above 0.
  double effort = 1;
  /// The highest shortage probability that the design may have.
  std::optional<double> max_shortage_probability = {};
  /// Among designs within this share of the least objective, the lowest shortage probability wins.
  double tie_share = 0;
  /// Designs to search from. The search ends no worse than any of them that the options allow.
  std::vector<Design> starts = {};
};

/// The result of a realized search. `objective` is that of `score`: exact, or estimated on fresh
/// trials. The status is `optimal` only if an exact objective lies within the gap of the bound. If
/// no design found meets `max_shortage_probability`, there is a reason, but the status is not
/// `infeasible`, since nothing is proven.
struct RealizedResult : Result {
  std::optional<Score> score;
  /// The score of the cheapest design, if a design with fewer shortages was chosen instead.
  std::optional<Score> least = {};
};

/// Searches for the design that minimizes the goal, among those that the evaluator accepts. Unless
/// the time limit or a stop cuts it short, a seed gives the same design on any number of threads.
/// Throws InputError for a goal or an effort out of range.
RealizedResult solve_realized(const Scenario& scenario, const RealizedOptions& options = {});

/// Minimizes the formula cost, but once it has a design, uses only `time_share` of the time limit.
Result solve_formula_first(const Scenario& scenario, const Options& options, double time_share);

/// Like `solve_realized` above, but starts from `formula`, the result of minimizing the formula
/// cost under the same options.
RealizedResult solve_realized(const Scenario& scenario, const RealizedOptions& options,
                              const Result& formula);

/// A shorter search for a scenario much like one solved before. It begins from `options.starts`,
/// which may break this scenario's rules. It proves no bound, ignores `max_shortage_probability`
/// and `tie_share`, and explains infeasibility only by `structural_reason`.
RealizedResult solve_again(const Scenario& scenario, const RealizedOptions& options);

/// Lets each result take a better design from the other. `formula` takes the realized design if
/// that is cheaper by formula. If `formula` ran out of time, the realized design's warehouses are
/// also reassigned for the least formula cost, within the time limit, and both may take that
/// design.
void reconcile(const Scenario& scenario, const RealizedOptions& options, Result& formula,
               RealizedResult& realized);

}  // namespace redoubt::optimize
