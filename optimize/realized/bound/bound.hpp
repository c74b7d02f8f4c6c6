#pragma once

#include <vector>

#include "common/stop.hpp"
#include "optimize/exact/exact.hpp"
#include "optimize/realized/realized.hpp"
#include "optimize/realized/search/instance.hpp"

// Lower bounds on the goal, over all designs that the evaluator accepts.
// docs/internals/realized-search.md gives the arguments.

namespace redoubt::optimize::realized {

/// A lower bound on the goal, derived from a bound on the formula cost. With hazards it is 0.
double bound_from_formula(const Instance& instance, double formula_bound);

/// Weights on failures under which the weighted mean cost is at most the goal. They hold for every
/// design whose failure probabilities are each at most `max_probability`, and add up to at most
/// `max_risk`.
exact::FailureWeights tail_weighting(const RiskGoal& goal, double max_risk, double max_probability);

/// A lower bound on a goal without hazards, from the exact method's relaxation of outages.
/// `upper_bound` is the objective of some design. `options.effort` scales the work limit. Tests
/// pass `known`, a design that no step may wrongly rule out.
RealizedBound outage_bound(const CompiledProblem& problem, const RealizedOptions& options,
                           double upper_bound, const StopCheck& should_stop,
                           exact::KnownOptimum* known = nullptr);

/// A lower bound on any goal, found by letting each period re-plan all shipments. The search ends
/// if it reaches `upper_bound`, the objective of some design, or a work limit that `effort` scales.
double recourse_bound(const Instance& instance, double upper_bound, double effort,
                      const StopCheck& should_stop);

// The rest of this file serves `recourse_bound`. A "part" is a DemandPart.

/// How available a site is on average, at its most reliable size.
struct SiteAvailability {
  double up = 1;            ///< The chance that it has any capacity.
  double availability = 1;  ///< The mean share of its capacity that it has.
};

/// A set of periods, such as those in which one hazard is under way.
struct Case {
  double probability = 0;
  IndexedVector<SiteId, SiteAvailability> sites;  ///< Given that the period is one of these.
};

/// A Case with its Lagrange multipliers.
struct PricedCase {
  Case periods;
  /// The case's weight in CVaR: at most its probability / (1 - risk level). The weights sum to 1.
  double tail_weight = 0;
  /// For each of `Instance::parts`, what a warehouse earns per unit; at most the shortage cost.
  std::vector<double> prices;
};

/// The solution of the relaxation at one set of multipliers.
struct RecourseSolution {
  double bound = 0;
  std::vector<Warehouse> built;
  std::vector<double> case_costs;              ///< Without the fixed costs.
  std::vector<std::vector<double>> unshipped;  ///< The subgradient, by case and part.
  double work = 0;
};

/// The Lagrangian relaxation of meeting each demand in each case. Each warehouse on its own ships
/// whatever is profitable, and is built if that covers its fixed cost. Any multipliers give a
/// bound.
RecourseSolution relax(const Instance& instance, const SiteChoices& choices,
                       const std::vector<PricedCase>& cases);

/// What a run of the volume algorithm has found.
struct AscentResult {
  double bound = 0;
  IndexedVector<SiteId, double> built_share;  ///< The running mean of each site being built.
  double work = 0;
};

/// Raises the bound of `relax` by improving the multipliers in `cases` with the volume algorithm, a
/// subgradient method. The steps aim at `upper_bound`, the objective of some design.
AscentResult ascend(const Instance& instance, const SiteChoices& choices,
                    std::vector<PricedCase>& cases, double upper_bound, AscentLimits limits,
                    const StopCheck& should_stop);

}  // namespace redoubt::optimize::realized
