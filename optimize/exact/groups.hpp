#pragma once

#include <vector>

#include "optimize/exact/flat_problem.hpp"

namespace redoubt::optimize::exact {

/// Candidates that the search may count and branch on: a region's, at any size or at one.
///
/// Closing one of several near-alike sites barely moves a bound, since its neighbour steps in.
/// Asking how many warehouses a whole region has does move it.
struct Group {
  std::vector<int> candidates;  ///< Ascending.
  double typical_capacity = 0;
};

struct Groups {
  /// The first holds every candidate. Each single candidate and each single site is a group too.
  std::vector<Group> all;
  /// By site, the other sites from the most alike to the least.
  std::vector<std::vector<int>> neighbours;
};

/// Regions come from clustering the sites by their transport costs, so no coordinates are needed.
Groups make_groups(const FlatProblem& problem);

}  // namespace redoubt::optimize::exact
