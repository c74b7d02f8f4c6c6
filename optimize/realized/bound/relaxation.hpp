#pragma once

#include <vector>

#include "common/model/compiled_problem.hpp"
#include "optimize/realized/goal.hpp"
#include "optimize/realized/search/instance.hpp"

namespace redoubt::optimize::realized {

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

/// A partition of all periods. The hazards are ranked by the capacity that they can be expected to
/// take. Case k holds the periods in which hazard k is under way and no earlier one is. The last
/// case holds the rest.
std::vector<Case> hazard_cases(const CompiledProblem& problem, const std::vector<Hazard>& hazards);

/// Takes from `rest` the periods in which the site fails on its own, and returns them. No earlier
/// split may have been on this site.
Case split_off_failure(Case& rest, const CompiledProblem& problem, SiteId site);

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
