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

  /// The domain at the root of the search. It has the problem's sites that must open and limits on
  /// the number of warehouses, and excludes candidates that cannot reach their minimum throughput.
  static Domain root(const FlatProblem& problem);

  /// Adds the count bound. If its group already has a bound in that direction, the tighter is kept.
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
  /// The domain's set of warehouses, if every allowed candidate is built, and otherwise nothing.
  std::optional<WarehouseSet> only_set(const FlatProblem& problem) const;
};

/// The fewest and the most of the group's candidates that can be built, ignoring `domain.counts`.
std::pair<int, int> count_range(const FlatProblem& problem, const Domain& domain,
                                const CandidateGroup& group);

// Identical sites can trade places at no cost, so the search keeps only canonical sets: where a
// site is built, each earlier identical site is built too, with the same size or one listed later.

/// Sets each site's `previous_identical`.
void find_identical_sites(FlatProblem& problem);

/// Narrows the domain towards canonical sets. Returns whether the domain changed.
bool break_symmetry(const FlatProblem& problem, Domain& domain);

/// Moves candidates among identical sites to make the set canonical. Entry k of the result replaces
/// entry k of `candidates`, so the result may be unsorted.
std::vector<int> in_canonical_order(const FlatProblem& problem, std::vector<int> candidates);

}  // namespace redoubt::optimize::exact
