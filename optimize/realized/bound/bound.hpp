#pragma once

#include <vector>

#include "common/stop.hpp"
#include "optimize/exact/exact.hpp"
#include "optimize/realized/realized.hpp"
#include "optimize/realized/search/instance.hpp"

// Lower bounds on the goal, over all designs that the evaluator accepts.
// docs/internals/realized-search.md gives the arguments.

namespace redoubt::optimize::realized {

/// The bound that follows from a lower bound on the formula cost. With hazards it is 0.
double bound_from_formula(const Instance& instance, double formula_bound);

/// Weights on failures under which the weighted mean cost is at most the goal. They hold for every
/// design whose failure probabilities are each at most `max_probability`, and add up to at most
/// `max_risk`.
exact::FailureWeights tail_weighting(const RiskGoal& goal, double max_risk, double max_probability);

/// The bound from the exact method's relaxation of outages, for a goal without hazards.
/// `upper_bound` is the objective of some design. It ends after an amount of work that the effort
/// scales. `known` is for tests.
RealizedBound outage_bound(const CompiledProblem& problem, const RealizedOptions& options,
                           double upper_bound, const StopCheck& should_stop,
                           exact::KnownOptimum* known = nullptr);

/// The bound from re-planning all shipments in each period, which holds with hazards too.
/// `upper_bound` is the objective of some design. It ends there, or after an amount of work that
/// `effort` scales.
double recourse_bound(const Instance& instance, double upper_bound, double effort,
                      const StopCheck& should_stop);

// The rest are the parts of `recourse_bound`.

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

/// One case, with the multipliers that the bound gives it.
struct PricedCase {
  Case periods;
  /// Its part of the tail. These sum to 1, and none passes its probability over 1 - level.
  double tail_weight = 0;
  /// By part, what a warehouse is paid for a unit; at most the shortage cost.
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

/// Improves the multipliers in `cases` by the volume algorithm, with `upper_bound` as its target.
AscentResult ascend(const Instance& instance, const SiteChoices& choices,
                    std::vector<PricedCase>& cases, double upper_bound, AscentLimits limits,
                    const StopCheck& should_stop);

}  // namespace redoubt::optimize::realized
