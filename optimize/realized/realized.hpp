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
  /// The design must be short in at most this share of periods.
  std::optional<double> max_shortage_probability = {};
  /// Among the designs within this share of the least objective, take the one short least often.
  double tie_share = 0;
  /// Designs known to be good. Those that the options allow are searched from, and never lost to.
  std::vector<Design> starts = {};
};

/// `objective` is that of `score`: exact, or an estimate on fresh trials. The status is `optimal`
/// only where an exact objective lies within the gap of the bound. Where no design is found that is
/// seldom enough short, there is a reason but no proof, so the status is not `infeasible`.
struct RealizedResult : Result {
  std::optional<Score> score;
  /// Of the design with the least objective, where one that is short less often took its place.
  std::optional<Score> least = {};
};

/// Searches for the design that minimizes the goal, among those that the evaluator accepts. Unless
/// the time limit or a stop cuts it short, a seed gives the same design on any number of threads.
/// Throws InputError for a goal or an effort out of range.
RealizedResult solve_realized(const Scenario& scenario, const RealizedOptions& options = {});

/// Minimizes the formula cost, but once it has a design, uses only `time_share` of the time limit.
Result solve_formula_first(const Scenario& scenario, const Options& options, double time_share);

/// `solve_realized`, from the result of minimizing the formula cost under the same options.
RealizedResult solve_realized(const Scenario& scenario, const RealizedOptions& options,
                              const Result& formula);

/// A shorter search for a scenario that is much like one solved before, from the options' `starts`.
/// They may break its rules. It proves no bound, does nothing about how often a design is short,
/// and gives only those reasons for having none that are quick to find.
RealizedResult solve_again(const Scenario& scenario, const RealizedOptions& options);

/// A search for the least formula cost that was cut short may be beaten by the one that followed
/// it. This gives each result the best design that either found, after assigning the realized
/// design's warehouses anew for the formula, within the options' time limit.
void reconcile(const Scenario& scenario, const RealizedOptions& options, Result& formula,
               RealizedResult& realized);

}  // namespace redoubt::optimize
