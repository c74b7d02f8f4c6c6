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

/// One piece of work in a round. It reads what the search knew when the round began and keeps its
/// findings to itself, so the outcome does not depend on which thread runs it, or when.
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

  /// Whether its incumbent lies within the gap of the root's bound, which ends the whole search.
  bool closes_gap() const { return incumbent.cutoff() <= lower_bound_; }

  /// Bounds a node against the cutoff. Returns whether it is still worth searching.
  bool bound(Node& node, StepSchedule steps) { return bound(node, steps, incumbent.cutoff()); }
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

/// Branch and bound over sets of warehouses, best bound first. It runs in rounds of tasks whose
/// make-up depends on work counts alone, never on clocks or threads. `report` is called after each.
TreeState search(const FlatProblem& problem, double gap,
                 const std::function<void(const TreeState&)>& report);

// The rest are heuristics that look for sets of warehouses. They prove nothing.

/// Ranks a bounded node's undecided sites by how often its relaxation builds them, and gives each
/// one's most used candidate with its usage. Each site takes usage from the sites most like it, so
/// that a region gets no more warehouses than its total usage. Usage is scaled by a random factor
/// of up to 1 + `noise`.
std::vector<std::pair<int, double>> rank_by_usage(const FlatProblem& problem, const Node& node,
                                                  Random& random, double noise);

/// Tries the candidates that a bounded node's relaxation favours, with ever more spare capacity,
/// until one set has a design.
void find_first_design(Task& task, const Node& node);

/// The same with a greedy assignment: rough, but done in a moment, also after a stop.
std::optional<Solution> greedy_design(const FlatProblem& problem, const Node& node);

/// A dive with few steps, for a first design. It leaves the node where it ended.
void first_dive(Task& task, Node& node);

/// Builds the candidates that the relaxation favours, a few at a time, and goes on by exchanges.
void dive(Task& task, Node node, std::uint64_t seed, const std::vector<char>& is_free = {});

/// Large neighbourhood search (Shaw, 1998). Keeps the best solution's warehouses outside a region
/// or two, chosen by `seed`, and dives there.
void search_neighbourhood(Task& task, const Node& root, std::uint64_t seed);

/// Adds, drops, moves and resizes warehouses for as long as that lowers the assignment's LP bound,
/// and then tries the set that it ends at. `from` gives the prices to start at. With `is_free`, by
/// site, it leaves the warehouses elsewhere as they are.
void exchange_warehouses(Task& task, const WarehouseSet& start, Node from,
                         const std::vector<char>& is_free = {});

}  // namespace redoubt::optimize::exact
