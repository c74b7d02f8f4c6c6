#pragma once

#include <vector>

#include "optimize/realized/bound/cases.hpp"
#include "optimize/realized/search/instance.hpp"

namespace redoubt::optimize::realized {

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
