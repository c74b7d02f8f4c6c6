#include <queue>

#include "optimize/realized/search/local_search.hpp"

namespace redoubt::optimize::realized {
namespace {

/// Local search by moving single parts. A part is priced again only after a change near it.
class Descent {
 public:
  explicit Descent(Allocation& allocation) : allocation_(allocation), seen_at_(allocation.size()) {}

  /// Sweeps until no move gains. Returns false if it gives up because `target` is out of reach.
  bool run(const StopCheck& should_stop, double target) {
    for (int sweep = 0; sweep < tuning.descent.max_sweeps && !stop_requested(should_stop);
         ++sweep) {
      const double before = allocation_.objective.value();
      const bool moved = sweep_once(should_stop);
      allocation_.objective.update_weights();
      const double value = allocation_.objective.value();
      if (value - (before - value) > target) return false;
      if (!moved) break;
    }
    return true;
  }

 private:
  /// The part's best pair, and what a unit of it would gain there.
  std::pair<Pair, double> best_move(std::size_t i) {
    const double value = allocation_.objective.value();
    const auto offer = allocation_.best_pair(i, value - tuning.descent.min_gain * std::abs(value));
    seen_at_[i] = allocation_.now();
    return {offer.pair, (value - offer.value) / allocation_.instance.parts[i].quantity};
  }

  /// Makes the moves that gain, and returns whether there were any. Many parts gain by leaving a
  /// full warehouse, but only a few need to, so those that gain most for each unit go first.
  bool sweep_once(const StopCheck& should_stop) {
    std::size_t priced = 0;
    const auto stopped = [&] {
      return ++priced % tuning.descent.parts_between_polls == 0 && stop_requested(should_stop);
    };
    std::priority_queue<std::pair<double, std::size_t>> queue;
    for (std::size_t i = 0; i < allocation_.size(); ++i) {
      if (allocation_.changed_at(i) <= seen_at_[i]) continue;
      if (stopped()) return false;
      const auto [to, gain] = best_move(i);
      if (to != allocation_.pairs()[i]) queue.emplace(gain, i);
    }
    allocation_.objective.count_work(tuning.work.scan_part *
                                     static_cast<double>(allocation_.size()));
    const bool moves = !queue.empty();
    while (!queue.empty() && !stopped()) {
      const std::size_t i = queue.top().second;
      queue.pop();
      const auto [to, gain] = best_move(i);
      if (to == allocation_.pairs()[i]) continue;
      if (!queue.empty() && gain < tuning.descent.requeue_below * queue.top().first) {
        queue.emplace(gain, i);
        continue;
      }
      allocation_.move(i, to);
      seen_at_[i] = allocation_.now();
    }
    return moves;
  }

  Allocation& allocation_;
  std::vector<std::size_t> seen_at_;  // by part, when it was last priced
};

}  // namespace

void descend(Allocation& allocation, const StopCheck& should_stop, double target) {
  Descent descent(allocation);
  if (!descent.run(should_stop, target) || allocation.objective.feasible()) return;
  allocation.objective.set_penalty(tuning.penalty.strict);
  for (int w = 0; w < allocation.warehouse_count(); ++w) {
    if (allocation.objective.breaks_rule(w)) allocation.mark_changed(w);
  }
  descent.run(should_stop, unlimited);
}

}  // namespace redoubt::optimize::realized
