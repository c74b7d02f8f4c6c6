#include "optimize/exact/search/task.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <memory>

#include "common/hash.hpp"
#include "common/model/assertion.hpp"
#include "optimize/exact/known_optimum.hpp"

namespace redoubt::optimize::exact {
namespace {

std::size_t warm_start_bytes(const Node& node) {
  return sizeof(float) * (node.multipliers.size() + node.surcharges.size() + 3 * node.usage.size());
}

/// Bounds a node whose warm start (its multipliers, prices and usage) was dropped, starting from
/// the root's. Returns whether the node's bound is still below the cutoff.
bool bound_again(Task& task, Node& node, const Node& root) {
  Node warm = root;
  warm.domain = std::move(node.domain);
  warm.bound = node.bound;
  node = std::move(warm);
  count_path(task.problem(), "a node bounded again");
  return task.bound(node, task.tuning().bound.bound_again);
}

/// The branch and bound of `search`. Its open work is of two kinds: nodes, which still allow
/// several sets of warehouses, and single sets whose best assignment is not yet proven.
class BranchAndBound {
 public:
  BranchAndBound(const FlatProblem& problem, double gap,
                 std::function<void(const TreeState&)> report)
      : problem_(problem), report_(std::move(report)), incumbent_(problem, gap) {}

  TreeState run() {
    bound_root();
    while (!finished() && !problem_.stopped() && work() < tuning_.tree.max_work) {
      if (run_feasibility_round()) continue;
      run_round(plan_round());
    }
    if (problem_.is_realized) return state();
    if (finished()) {
      polish();
    } else if (!incumbent_.solution() && !root_.usage.empty()) {
      incumbent_.offer(greedy_design(problem_, root_));
    }
    return state();
  }

 private:
  enum Kind { branching, assigning, diving, kinds };

  double work() const { return work_[branching] + work_[assigning] + work_[diving]; }
  bool finished() const { return nodes_.empty() && sets_.empty(); }

  /// Runs a round of the feasibility tree if that is due, and returns whether it did. The
  /// feasibility tree is a second search that all but ignores costs, and so soon proves it if
  /// business rules leave no design. Until a design is found, both searches get equal work.
  bool run_feasibility_round() {
    if (incumbent_.solution()) feasibility_tree_.reset();
    if (incumbent_.solution() || problem_.is_realized ||
        (!problem_.has_side_rows() && problem_.primary_rows.empty()))
      return false;
    if (!feasibility_tree_) {
      feasibility_tree_ = std::make_unique<BranchAndBound>(problem_, 1, [](const TreeState&) {});
      feasibility_tree_->root_.feasibility_only = true;
      feasibility_tree_->bound_root();
    } else if (feasibility_tree_->finished() || feasibility_tree_->work() > work()) {
      return false;
    } else {
      feasibility_tree_->run_round(feasibility_tree_->plan_round());
    }
    incumbent_.merge(feasibility_tree_->incumbent_);
    if (!incumbent_.solution() && feasibility_tree_->state().finished) {
      nodes_.clear();
      sets_.clear();
    }
    prune();
    return true;
  }

  /// Throws Error if the known design has been cut off or the tree's bound exceeds its cost. The
  /// design must lie in an open node or, once its set has been tried, in an open assignment search.
  void check_known(KnownOptimum& known) const {
    const auto in_node = [&](const Node& node) { return known.lies_in(node.domain, problem_); };
    const auto in_set = [&](const AssignmentSearch& set) { return set.holds(known); };
    const bool holds = known_sets_.contains(known.warehouses())
                           ? std::ranges::any_of(sets_, in_set)
                           : std::ranges::any_of(nodes_, in_node);
    known.check_kept(stuck_bound_ == unlimited, holds, incumbent_.cutoff(), "the tree");
    known.check_bound(true, state().bound, "the tree's bound");
  }

  TreeState state() const {
    double bound = std::min(incumbent_.cutoff(), stuck_bound_);
    if (!nodes_.empty()) bound = std::min(bound, nodes_.front().bound);
    for (const AssignmentSearch& set : sets_) bound = std::min(bound, set.bound());
    return {incumbent_, incumbent_.rounded_up(std::max(bound, 0.0)),
            finished() && stuck_bound_ >= incumbent_.cutoff(), work()};
  }

  bool has_many_warehouses() const {
    const Solution* best = incumbent_.solution();
    return best != nullptr && best->warehouses.size() > tuning_.heuristics.many_warehouses;
  }

  /// Runs a round of one task on the root. Returns whether the search goes on.
  bool work_on_root(const std::function<void(Task&)>& work) {
    nodes_.clear();
    jobs_.emplace_back([&](Task& task) {
      work(task);
      task.nodes.push_back(root_);
    });
    run_round(branching);
    return !nodes_.empty() && !problem_.stopped();
  }

  /// Looks for a greedy design, then for a better design by a dive. Returns whether to search on.
  bool find_first_designs() {
    const bool goes_on = work_on_root([&](Task& task) {
      if (!problem_.is_realized) task.incumbent.offer(greedy_design(problem_, root_));
    });
    if (!goes_on) return false;
    return work_on_root([&](Task& task) {
      if (problem_.has_outages() && !task.bound(root_, tuning_.bound.first_outages)) return;
      first_dive_end_ = root_;
      first_dive(task, first_dive_end_);
      if (task.stopped() && !problem_.is_realized)
        task.incumbent.offer(greedy_design(problem_, first_dive_end_));
      if (!task.incumbent.solution()) find_first_design(task, root_);
    });
  }

  /// Raises the root's bound in stages, with heuristics in between so that a design comes early.
  void bound_root() {
    for (const StepSchedule& schedule : tuning_.bound.root) {
      const bool is_first = &schedule == &tuning_.bound.root.front();
      if (!work_on_root([&](Task& task) { task.bound(root_, schedule); })) return;
      if (is_first && !find_first_designs()) return;
      if (is_first && incumbent_.solution()) continue;
      if (has_many_warehouses()) continue;
      for (int k = 0; k < tuning_.heuristics.root_dives; ++k) {
        jobs_.emplace_back([this, seed = dives_++](Task& task) { dive(task, root_, seed); });
      }
      if (!jobs_.empty()) run_round(diving);
      if (nodes_.empty()) return;
    }
    if (!has_many_warehouses() || tuning_.heuristics.root_dives == 0) return;
    jobs_.emplace_back([this](Task& task) {
      // A copy, since the exchanges may replace the incumbent.
      const WarehouseSet best = task.incumbent.solution()->warehouses;
      exchange_warehouses(task, best, std::move(first_dive_end_));
    });
    run_round(diving);
  }

  /// Plans a round of assigning, diving or branching, whichever is behind its share of the work.
  Kind plan_round() {
    if (nodes_.empty()) return plan_sets();
    const Solution* best = incumbent_.solution();
    const double size = best != nullptr ? static_cast<double>(best->warehouses.size()) : 0;
    // Sets that hold the bound down get an equal share. Others only polish, and wait until their
    // share covers the cost of listing their pairs.
    const auto holds_bound = [this](const AssignmentSearch& set) {
      return set.bound() <= nodes_.front().bound;
    };
    const double set_allowance =
        std::ranges::any_of(sets_, holds_bound)
            ? work_[branching]
            : tuning_.tree.polish_share * work_[branching] -
                  tuning_.tree.listing_work * size * size * problem_.demands;
    if (!sets_.empty() && work_[assigning] < set_allowance) return plan_sets();
    const Parameters::Heuristics& dives = tuning_.heuristics;
    const double dive_share =
        best == nullptr && problem_.has_side_rows()
            ? 1
            : std::clamp(std::pow(size / dives.even_share_at, 4), dives.min_share, dives.max_share);
    if (work_[diving] < dive_share * work_[branching] + dive_work_at_success_) return plan_dives();
    return plan_nodes();
  }

  /// The number of tasks for a round: `waiting` / `part`, within the limits and at most `waiting`.
  std::size_t task_count(std::size_t waiting, std::size_t part) const {
    return std::min(waiting,
                    std::clamp(waiting / part, tuning_.tree.min_tasks, tuning_.tree.max_tasks));
  }

  /// Plans to branch on the nodes with the lowest bounds.
  Kind plan_nodes() {
    const std::size_t count = task_count(nodes_.size(), 2);
    for (std::size_t k = 0; k < count; ++k) {
      std::ranges::pop_heap(nodes_, std::greater(), &Node::bound);
      jobs_.emplace_back([this, node = std::move(nodes_.back())](Task& task) mutable {
        if (task.stopped()) return task.nodes.push_back(std::move(node));
        if (node.multipliers.empty() && !bound_again(task, node, root_)) return;
        branch(task, node, costs_);
      });
      nodes_.pop_back();
    }
    return branching;
  }

  /// Plans a slice of work on each of the assignment searches with the lowest bounds. Each slice
  /// lowers a search's priority, so that all get their turn.
  Kind plan_sets() {
    for (std::size_t k = 0;
         k < sets_.size() && sets_.size() < tuning_.tree.min_tasks && nodes_.empty(); ++k) {
      if (auto subtree = sets_[k].divide()) sets_.push_back(std::move(*subtree));
    }
    std::ranges::stable_sort(sets_, {},
                             [cutoff = incumbent_.cutoff()](const AssignmentSearch& set) {
                               return (cutoff - set.bound()) / (1 + set.slices());
                             });
    const std::size_t count = task_count(sets_.size(), 4);
    for (std::size_t k = 0; k < count; ++k) {
      jobs_.emplace_back([this, set = std::move(sets_.back())](Task& task) mutable {
        const std::int64_t budget = tuning_.assignment.slice_work *
                                    std::min(1 + set.slices(), tuning_.assignment.longest_slice);
        task.work += set.advance(task.incumbent, budget);
        task.resumed.push_back(std::move(set));
      });
      sets_.pop_back();
    }
    return assigning;
  }

  /// Plans dives from good nodes, and large neighbourhood searches around the best solution.
  Kind plan_dives() {
    for (int k = 0; k < tuning_.heuristics.dives; ++k) {
      jobs_.emplace_back([this, seed = dives_++](Task& task) {
        // A dive through a large network errs in some region, so there more jobs rebuild regions.
        const Solution* best = task.incumbent.solution();
        const std::size_t turn = seed % tuning_.heuristics.dives;
        if (best != nullptr &&
            turn * tuning_.heuristics.warehouses_per_neighbourhood < best->warehouses.size()) {
          search_neighbourhood(task, root_, seed);
        } else {
          Node node = nodes_[mix_bits(seed) % ((nodes_.size() + 3) / 4)];
          if (!node.multipliers.empty() || bound_again(task, node, root_))
            dive(task, std::move(node), seed);
        }
      });
    }
    return diving;
  }

  /// Runs the planned jobs in parallel, and merges their findings in the order of the jobs.
  void run_round(Kind kind) {
    std::vector<Task> tasks(jobs_.size(), Task(problem_, known_sets_, incumbent_, root_.bound));
    tbb::parallel_for(
        std::size_t{0}, jobs_.size(), [&](std::size_t k) { jobs_[k](tasks[k]); },
        tbb::simple_partitioner());

    const double cost_before = incumbent_.cost();
    for (const Task& task : tasks) {
      work_[kind] += static_cast<double>(task.work + tuning_.tree.task_work);
      incumbent_.merge(task.incumbent);
      for (const auto& [key, gain] : task.gains) costs_.note(key, gain);
    }
    if (kind == diving && incumbent_.cost() < cost_before * (1 - tuning_.heuristics.success))
      dive_work_at_success_ = work_[diving];
    for (Task& task : tasks) collect(task);
    if (incumbent_.cost() < cost_before) prune();
    if (warm_bytes_ > tuning_.tree.warm_start_bytes) drop_warm_starts();
    REDOUBT_ASSERT(incumbent_.cost() <= cost_before &&
                   (nodes_.empty() || nodes_.front().bound < incumbent_.cutoff()));
    if (problem_.known != nullptr) check_known(*problem_.known);
    jobs_.clear();
    report_(state());
  }

  /// Takes over the task's nodes and sets that lie below the cutoff.
  void collect(Task& task) {
    const double cutoff = incumbent_.cutoff();
    for (Node& node : task.nodes) {
      if (node.bound >= cutoff) continue;
      warm_bytes_ += warm_start_bytes(node);
      nodes_.push_back(std::move(node));
      std::ranges::push_heap(nodes_, std::greater(), &Node::bound);
    }
    for (AssignmentSearch& set : task.sets) {
      const bool is_new = known_sets_.insert(set.warehouses()).second;
      if (is_new && set.bound() < cutoff) sets_.push_back(std::move(set));
    }
    for (AssignmentSearch& set : task.resumed) {
      if (set.stuck()) {
        stuck_bound_ = std::min(stuck_bound_, set.bound());
      } else if (set.bound() < cutoff) {
        sets_.push_back(std::move(set));
      }
    }
  }

  /// Frees memory by dropping the warm starts of the nodes with the highest bounds.
  void drop_warm_starts() {
    std::ranges::stable_sort(nodes_, {}, &Node::bound);
    warm_bytes_ = 0;
    for (Node& node : nodes_) {
      if (warm_bytes_ > tuning_.tree.warm_start_bytes / 2)
        node = {std::move(node.domain), node.bound};
      warm_bytes_ += warm_start_bytes(node);
    }
  }

  /// Drops the nodes and sets whose bound has reached the cutoff.
  void prune() {
    const double cutoff = incumbent_.cutoff();
    std::erase_if(nodes_, [&](const Node& node) { return node.bound >= cutoff; });
    std::erase_if(sets_, [&](const AssignmentSearch& set) { return set.bound() >= cutoff; });
    std::ranges::make_heap(nodes_, std::greater(), &Node::bound);
  }

  /// Searches briefly for a better assignment of the best set, since the gap allows a worse one.
  void polish() {
    if (!incumbent_.solution() || !problem_.single_sourcing) return;
    Incumbent strict = incumbent_.with_gap(0);
    AssignmentSearch set(problem_, strict.solution()->warehouses, 0);
    set.start(strict, root_.prices);
    set.advance(strict, tuning_.tree.final_polish);
    incumbent_.merge(strict);
  }

  const FlatProblem& problem_;
  const Parameters& tuning_ = problem_.tuning;
  std::function<void(const TreeState&)> report_;
  std::unique_ptr<BranchAndBound> feasibility_tree_;
  Incumbent incumbent_;
  PseudoCosts costs_;
  Node root_ = root_node(problem_);
  Node first_dive_end_;      // where the first dive ended
  std::vector<Node> nodes_;  // a heap
  std::vector<AssignmentSearch> sets_;
  std::set<WarehouseSet> known_sets_;
  std::vector<std::function<void(Task&)>> jobs_;  // of the next round, all of one kind
  std::array<double, kinds> work_{};
  double dive_work_at_success_ = 0;
  double stuck_bound_ = unlimited;  // the least bound of a set that was given up
  std::uint64_t dives_ = 0;
  std::size_t warm_bytes_ = 0;  // at least what the open nodes' warm starts take
};

}  // namespace

TreeState search(const FlatProblem& problem, double gap,
                 const std::function<void(const TreeState&)>& report) {
  return BranchAndBound(problem, gap, report).run();
}

}  // namespace redoubt::optimize::exact
