#pragma once

#include <optional>
#include <vector>

#include "optimize/exact/flat_problem.hpp"

namespace redoubt::optimize::exact {

/// A branching constraint: at least, or at most, `count` candidates of a group are built.
struct CountBound {
  int group = 0;
  bool at_least = false;
  int count = 0;
};

/// The sets of warehouses that one node of the search still allows.
struct Domain {
  std::vector<char> allowed;    ///< By candidate.
  std::vector<char> must_open;  ///< By site.
  std::vector<CountBound> counts;

  /// The sites that must open, the limits on their number, and no candidate that lacks the room or
  /// the lanes for its minimum throughput.
  static Domain root(const FlatProblem& problem);

  /// Adds a bound, or tightens the one on the same side of the same group.
  void restrict(CountBound bound);
  /// Builds this candidate, and so no other at its site.
  void build(const FlatProblem& problem, int candidate);
  void close(const FlatProblem& problem, int site);

  /// Constraint propagation: fixes what follows from the counts, from missing lanes and from
  /// symmetry. Returns false if no set is left.
  bool propagate(const FlatProblem& problem);

  bool is_built(const FlatProblem& problem, int candidate) const {
    const int site = problem.site_of(candidate);
    return allowed[candidate] && must_open[site] && choices_at(problem, site) == 1;
  }
  /// How many of the site's candidates are still allowed.
  int choices_at(const FlatProblem& problem, int site) const;
  /// The one set that is left, if it is only one.
  std::optional<WarehouseSet> only_set(const FlatProblem& problem) const;
};

/// The least and the most candidates of a group that the domain's sites allow, counts aside.
std::pair<int, int> count_range(const FlatProblem& problem, const Domain& domain,
                                const CandidateGroup& group);

// Sites that are the same in every way can trade places at no cost. So the search keeps only the
// sets in which a site is built if a later identical one is, and at no earlier size.

/// Sets each site's `previous_identical`.
void find_identical_sites(FlatProblem& problem);

/// Narrows the domain to such sets. Returns whether it changed.
bool break_symmetry(const FlatProblem& problem, Domain& domain);

/// Moves candidates among identical sites to make such a set. Each keeps its position in the list.
std::vector<int> in_canonical_order(const FlatProblem& problem, std::vector<int> candidates);

}  // namespace redoubt::optimize::exact
