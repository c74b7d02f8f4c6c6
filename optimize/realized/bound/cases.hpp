#pragma once

#include <vector>

#include "common/model/compiled_problem.hpp"
#include "optimize/realized/goal.hpp"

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

}  // namespace redoubt::optimize::realized
