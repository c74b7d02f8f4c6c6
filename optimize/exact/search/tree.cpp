#include "optimize/exact/search/tree.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include "common/hash.hpp"

#include "optimize/exact/search/branching.hpp"
#include "optimize/exact/search/dives.hpp"

namespace redoubt::optimize::exact {
namespace {

/// Counted for every task, so that no kind of work can go on for nothing.
constexpr std::int64_t task_overhead = 2000;

bool weaker_first(const Node& a, const Node& b) { return a.bound > b.bound; }

class Tree {
 public:
  Tree(const Context& context, double gap, const std::function<void(const Standing&)>& report)
      : context_(context),
        report_(report),
        incumbent_(context.problem, gap),
        costs_(context.groups),
        root_(root_node(context)) {}

  Standing run() {
    bound_root();
    while (!finished() && !stop_requested(context_.should_stop)) {
      plan_round();
      run_round();
    }
    if (finished()) polish();
    return standing();
  }

 private:
  enum Kind { branching, assigning, diving, kinds };
  struct Job {
    Kind kind;
    std::function<void(Task&, std::vector<Observation>&)> run;
  };

  bool finished() const { return nodes_.empty() && sets_.empty(); }

  Standing standing() const {
    double bound = incumbent_.cutoff();
    if (!nodes_.empty()) bound = std::min(bound, nodes_.front().bound);
    for (const PairSearch& set : sets_) bound = std::min(bound, set.bound());
    return {incumbent_, incumbent_.sharpen(std::max(bound, 0.0)), finished()};
  }

  /// Alternates between the bound and designs, since each step of the bound steers by a design.
  void bound_root() {
    const int scale = 100;
    const std::array efforts{Effort{scale / 2, 0.5, 5}, Effort{2 * scale, 0.1, 10},
                             Effort{4 * scale, 0.1, 15}};
    for (const Effort& effort : efforts) {
      nodes_.clear();
      jobs_.push_back({branching, [&](Task& task, auto&) {
                         if (!task.bound(root_, effort)) return;
                         task.try_set(root_.picked, root_.capacity_prices);
                         if (!task.incumbent.solution()) find_first_design(task, root_);
                         task.nodes.push_back(root_);
                       }});
      run_round();
      if (nodes_.empty() || stop_requested(context_.should_stop)) return;
      if (&effort == &efforts.front() && incumbent_.solution()) continue;
      for (int k = 0; k < 2; ++k) {
        jobs_.push_back(
            {diving, [this, seed = dives_++](Task& task, auto&) { dive(task, root_, seed); }});
      }
      run_round();
      if (nodes_.empty()) return;
    }
  }

  void plan_round() {
    const double node_bound = nodes_.empty() ? unlimited : nodes_.front().bound;
    const auto blocks = [node_bound](const PairSearch& set) { return set.bound() <= node_bound; };
    const double set_share = std::any_of(sets_.begin(), sets_.end(), blocks) ? 1 : 0.1;
    // Dives earn their time by improving on the best design.
    const double dive_allowance = 0.1 * work_[branching] + 2.0 * dive_work_at_success_;
    if (nodes_.empty() || (!sets_.empty() && work_[assigning] < set_share * work_[branching])) {
      plan_sets();
    } else if (work_[diving] < dive_allowance) {
      plan_dives();
    } else {
      plan_nodes();
    }
  }

  void plan_nodes() {
    const std::size_t count =
        std::min(nodes_.size(), std::clamp<std::size_t>(nodes_.size() / 2, 4, 32));
    for (std::size_t k = 0; k < count; ++k) {
      std::pop_heap(nodes_.begin(), nodes_.end(), weaker_first);
      jobs_.push_back(
          {branching, [this, node = std::move(nodes_.back())](Task& task, auto& seen) mutable {
             if (task.stopped()) return task.nodes.push_back(std::move(node));
             seen = branch(task, std::move(node), costs_);
           }});
      nodes_.pop_back();
    }
  }

  /// Lowest bound first, but each instalment moves a set back, so that all get their turn.
  void plan_sets() {
    const auto urgency = [cutoff = incumbent_.cutoff()](const PairSearch& set) {
      return (cutoff - set.bound()) / (1 + set.instalments());
    };
    std::stable_sort(sets_.begin(), sets_.end(), [&](const PairSearch& a, const PairSearch& b) {
      return urgency(a) < urgency(b);
    });
    const std::size_t count =
        std::min(sets_.size(), std::clamp<std::size_t>(sets_.size() / 4, 4, 32));
    for (std::size_t k = 0; k < count; ++k) {
      jobs_.push_back({assigning, [this, set = std::move(sets_.back())](Task& task, auto&) mutable {
                         const std::int64_t budget =
                             std::int64_t(200'000) * std::min(1 + set.instalments(), 50);
                         task.work += set.advance(task.incumbent, budget, context_.should_stop);
                         task.resumed.push_back(std::move(set));
                       }});
      sets_.pop_back();
    }
  }

  void plan_dives() {
    for (int k = 0; k < 4; ++k) {
      jobs_.push_back({diving, [this, seed = dives_++](Task& task, auto&) {
                         if (task.incumbent.solution() && seed % 4 != 0) {
                           rebuild_region(task, root_, seed);
                         } else {
                           dive(task, nodes_[mix_bits(seed) % nodes_.size()], seed);
                         }
                       }});
    }
  }

  void run_round() {
    std::vector<Task> tasks(jobs_.size(), Task(context_, known_sets_, incumbent_));
    std::vector<std::vector<Observation>> observations(jobs_.size());
    tbb::parallel_for(
        tbb::blocked_range<std::size_t>(0, jobs_.size(), 1),
        [&](auto range) {
          for (auto k = range.begin(); k != range.end(); ++k)
            jobs_[k].run(tasks[k], observations[k]);
        },
        tbb::simple_partitioner());

    const double cost_before = incumbent_.cost();
    for (std::size_t k = 0; k < tasks.size(); ++k) {
      work_[jobs_[k].kind] += static_cast<double>(tasks[k].work + task_overhead);
      incumbent_.merge(tasks[k].incumbent);
      for (const Observation& observation : observations[k]) costs_.record(observation);
    }
    if (jobs_.front().kind == diving && incumbent_.cost() < cost_before * (1 - 1e-4))
      dive_work_at_success_ = work_[diving];
    for (Task& task : tasks) collect(task);
    if (incumbent_.cost() < cost_before) prune();
    jobs_.clear();
    report_(standing());
  }

  void collect(Task& task) {
    const double cutoff = incumbent_.cutoff();
    for (Node& node : task.nodes) {
      if (node.bound >= cutoff) continue;
      nodes_.push_back(std::move(node));
      std::push_heap(nodes_.begin(), nodes_.end(), weaker_first);
    }
    for (PairSearch& set : task.sets) {
      const bool is_new = known_sets_.insert(set.warehouses()).second;
      if (is_new && set.bound() < cutoff) sets_.push_back(std::move(set));
    }
    for (PairSearch& set : task.resumed) {
      if (set.bound() < cutoff) sets_.push_back(std::move(set));
    }
  }

  void prune() {
    const auto hopeless = [cutoff = incumbent_.cutoff()](double bound) { return bound >= cutoff; };
    std::erase_if(nodes_, [&](const Node& node) { return hopeless(node.bound); });
    std::erase_if(sets_, [&](const PairSearch& set) { return hopeless(set.bound()); });
    std::make_heap(nodes_.begin(), nodes_.end(), weaker_first);
  }

  /// The gap allows a slightly dearer assignment than need be. A short search often removes that.
  void polish() {
    if (!incumbent_.solution() || !context_.problem.single_sourcing) return;
    Incumbent strict = incumbent_.with_gap(0);
    PairSearch set(context_.problem, strict.solution()->warehouses, {}, 0);
    set.start(strict, context_.should_stop);
    set.advance(strict, 5'000'000, context_.should_stop);
    incumbent_.merge(strict);
  }

  const Context& context_;
  const std::function<void(const Standing&)>& report_;
  Incumbent incumbent_;
  PseudoCosts costs_;
  Node root_;
  std::vector<Node> nodes_;  // a heap
  std::vector<PairSearch> sets_;
  std::set<WarehouseSet> known_sets_;
  std::vector<Job> jobs_;
  std::array<double, kinds> work_{};
  double dive_work_at_success_ = 0;
  std::uint64_t dives_ = 0;
};

}  // namespace

Standing search(const Context& context, double gap,
                const std::function<void(const Standing&)>& report) {
  return Tree(context, gap, report).run();
}

}  // namespace redoubt::optimize::exact
