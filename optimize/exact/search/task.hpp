#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <vector>

#include "common/model/random.hpp"
#include "optimize/exact/assignment/assignment_search.hpp"
#include "optimize/exact/bound/ascent.hpp"
#include "optimize/exact/incumbent.hpp"

namespace redoubt::optimize::exact {

/// One job in a round, which is a batch of jobs that run in parallel. A task reads what the search
/// knew when the round began and collects its findings in its own members, so the outcome does not
/// depend on threads. `floor` is the root's bound.
class Task {
 public:
  Task(const FlatProblem& problem, const std::set<WarehouseSet>& known_sets, Incumbent best,
       double floor)
      : incumbent(std::move(best)),
        problem_(problem),
        known_sets_(known_sets),
        lower_bound_(floor) {}

  const FlatProblem& problem() const { return problem_; }
  const Parameters& tuning() const { return problem_.tuning; }
  bool stopped() const { return problem_.stopped(); }

  /// Whether the incumbent lies within the gap of the root's bound, which ends the whole search.
  bool closes_gap() const { return incumbent.cutoff() <= lower_bound_; }

  /// Raises the node's bound with `ascend`. Returns whether the bound is still below the cutoff.
  bool bound(Node& node, StepSchedule steps) { return bound(node, steps, incumbent.cutoff()); }
  bool bound(Node& node, StepSchedule schedule, double cutoff);

  /// Whether an earlier round has tried this set.
  bool knows(const WarehouseSet& set) const { return known_sets_.contains(set); }

  /// Starts the search for the set's best assignment at the prices of `from`, and adds that search
  /// to `sets`. Skips a set that was tried before or is not allowed. `known_bound` must hold for
  /// the set. In a bound on the realized cost, the set is only bounded, and a stop may leave
  /// even that undone.
  void try_set(WarehouseSet set, const Node& from, double known_bound = 0);

  Incumbent incumbent;
  std::vector<Node> nodes;                    ///< Still to be branched on.
  std::vector<AssignmentSearch> sets;         ///< Each set that was tried, finished or not.
  std::vector<AssignmentSearch> resumed;      ///< Sets from earlier rounds.
  std::vector<std::pair<int, double>> gains;  ///< Arguments for `PseudoCosts::note`.
  std::int64_t work = 0;

 private:
  void bound_set(const WarehouseSet& set, Node node);

  const FlatProblem& problem_;
  const std::set<WarehouseSet>& known_sets_;
  double lower_bound_;  // the root's bound, which holds for every design
};

/// Splits a bounded node in two by the number of warehouses in some group, chosen by pseudo-costs
/// and strong branching. The task gets the children that survive, and what each gained.
void branch(Task& task, const Node& node, const PseudoCosts& costs);

/// How far the branch and bound has come.
struct TreeState {
  Incumbent incumbent;
  double bound = 0;       ///< No design costs less.
  bool finished = false;  ///< Nothing below the incumbent's cutoff is left.
  double work = 0;
};

/// Runs the branch and bound over sets of warehouses, lowest bound first, to the relative `gap`.
/// The tasks of each round depend on work counts alone, never on clocks or threads. `report` is
/// called after each round.
TreeState search(const FlatProblem& problem, double gap,
                 const std::function<void(const TreeState&)>& report);

// The rest are heuristics that look for sets of warehouses. They prove nothing.

/// Ranks a bounded node's undecided sites by usage (see Node), highest first, and returns each
/// site's most used candidate with the site's usage. A ranked site takes usage from the sites most
/// like it, so that a region gets no more warehouses than its total usage. For the ranking, usage
/// is scaled by a random factor of up to 1 + `noise`.
std::vector<std::pair<int, double>> rank_by_usage(const FlatProblem& problem, const Node& node,
                                                  Random& random, double noise);

/// Tries ever larger sets of a bounded node's most used candidates, until the task has a design.
void find_first_design(Task& task, const Node& node);

/// Assigns demand greedily to ever larger sets of a bounded node's most used candidates, and
/// returns the first solution, if any. This is quick, and runs even after a stop.
std::optional<Solution> greedy_design(const FlatProblem& problem, const Node& node);

/// A quick `dive` for a first design, without exchanges. `node` is left as the dive's last node.
void first_dive(Task& task, Node& node);

/// Builds the node's most used candidates, a few at a time and bounding in between, until one set
/// is left. Then improves that set with `exchange_warehouses`, to which `is_free` is passed.
void dive(Task& task, Node node, std::uint64_t seed, const std::vector<char>& is_free = {});

/// Large neighbourhood search (Shaw, 1998): frees the sites of one or two regions, chosen by
/// `seed`, fixes all other sites as in the incumbent, and dives. The task must have a solution.
void search_neighbourhood(Task& task, const Node& root, std::uint64_t seed);

/// Adds, drops, moves and resizes warehouses while that lowers the assignment's LP bound, and then
/// tries the final set. `from` gives the starting prices. If `is_free` (by site) is given,
/// warehouses are added or changed only at the marked sites, though they may move to others.
void exchange_warehouses(Task& task, const WarehouseSet& start, Node from,
                         const std::vector<char>& is_free = {});

}  // namespace redoubt::optimize::exact
