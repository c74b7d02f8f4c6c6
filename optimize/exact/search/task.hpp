#pragma once

#include <cstdint>
#include <set>
#include <vector>

#include "optimize/exact/assignment/assignment_search.hpp"
#include "optimize/exact/bound/ascent.hpp"
#include "optimize/exact/incumbent.hpp"

namespace redoubt::optimize::exact {

/// One piece of work in a round. It reads what the search knew when the round began and keeps its
/// findings to itself, so the outcome does not depend on which thread runs it, or when.
class Task {
 public:
  Task(const Context& context, const std::set<WarehouseSet>& known_sets, Incumbent best,
       double floor)
      : incumbent(std::move(best)),
        context_(context),
        known_sets_(known_sets),
        lower_bound_(floor) {}

  const Context& context() const { return context_; }
  const Parameters& tuning() const { return context_.problem.tuning; }
  bool stopped() const { return context_.problem.stopped(); }

  /// Whether its incumbent lies within the gap of the root's bound, which ends the whole search.
  bool closes_gap() const { return incumbent.cutoff() <= lower_bound_; }

  /// Bounds a node against the cutoff. Returns whether it is still worth searching.
  bool bound(Node& node, StepSchedule schedule) {
    return bound(node, schedule, incumbent.cutoff());
  }
  bool bound(Node& node, StepSchedule schedule, double cutoff);

  /// Whether an earlier round has tried this set.
  bool knows(const WarehouseSet& set) const { return known_sets_.contains(set); }

  /// Starts the search for this set's best assignment, unless one has been started before. What
  /// is not settled at once goes into `sets`. `from` gives the prices to start at.
  /// For the realized mean it only bounds the set, and after a stop it may have done nothing.
  void try_set(WarehouseSet set, const Node& from, double known_bound = 0);

  Incumbent incumbent;
  std::vector<Node> nodes;                    ///< Still to be branched on.
  std::vector<AssignmentSearch> sets;         ///< Each set that was tried, finished or not.
  std::vector<AssignmentSearch> resumed;      ///< Sets from earlier rounds.
  std::vector<std::pair<int, double>> gains;  ///< For the pseudo-costs of branching.
  std::int64_t work = 0;

 private:
  void bound_set(const WarehouseSet& set, Node node);

  const Context& context_;
  const std::set<WarehouseSet>& known_sets_;
  double lower_bound_;  // the root's bound, which holds for every design
};

/// Splits a bounded node in two by the number of warehouses in some group, chosen by pseudo-costs
/// and strong branching. The task gets the children that survive, and what each gained.
void branch(Task& task, const Node& node, const PseudoCosts& costs);

}  // namespace redoubt::optimize::exact
