#pragma once

#include "optimize/exact/domain.hpp"

// Sites that are the same in every way can trade places at no cost. So the search keeps only the
// sets in which a site is built if a later identical one is, and at no earlier size.

namespace redoubt::optimize::exact {

/// Sets each site's `previous_identical`.
void find_identical_sites(FlatProblem& problem);

/// Narrows the domain to such sets. Returns whether it changed.
bool break_symmetry(const FlatProblem& problem, Domain& domain);

/// Moves candidates among identical sites to make such a set. Each keeps its position in the list.
std::vector<int> in_canonical_order(const FlatProblem& problem, std::vector<int> candidates);

}  // namespace redoubt::optimize::exact
