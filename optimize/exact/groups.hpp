#pragma once

#include <vector>

#include "optimize/exact/flat_problem.hpp"

namespace redoubt::optimize::exact {

/// Candidates whose count the search may branch on: those of one region, at any size or at one.
///
/// Closing one of several similar sites barely moves a bound, since a neighbour takes its place.
/// Limiting how many warehouses a whole region has does move it.
struct CandidateGroup {
  std::vector<int> candidates;  ///< Ascending.
  double typical_capacity = 0;
};

/// The groups of a problem, and the similarity of sites that they come from.
struct Groups {
  /// The first holds every candidate. Each single candidate and each single site is a group too.
  std::vector<CandidateGroup> all;
  /// By site, the other sites from the most alike to the least.
  std::vector<std::vector<int>> neighbours;
};

/// Regions come from clustering the sites by their transport costs, so no coordinates are needed.
Groups make_groups(const FlatProblem& problem);

}  // namespace redoubt::optimize::exact
