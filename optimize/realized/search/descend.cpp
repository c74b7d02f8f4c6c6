#include <queue>

#include "optimize/realized/search/allocation.hpp"

namespace redoubt::optimize::realized {
namespace {

/// Moves parts of demand to a better primary and backup, and returns whether any could gain. The
/// largest gain per unit goes first, since only a few parts need to leave a full warehouse.
/// `seen_at` holds when each part was last priced; a part is skipped if nothing near it has
/// changed.
bool sweep_once(Allocation& allocation, std::vector<std::size_t>& seen_at,
                const StopCheck& should_stop) {
  const auto best_move = [&](std::size_t i) {  // the best pair, and what a unit would gain there
    const double value = allocation.objective.value();
    const auto offer = allocation.best_pair(i, value - tuning.descent.min_gain * std::abs(value));
    seen_at[i] = allocation.now();
    return std::pair(offer.pair, (value - offer.value) / allocation.instance.parts[i].quantity);
  };
  std::size_t priced = 0;
  const auto stopped = [&] {
    return ++priced % tuning.descent.parts_between_polls == 0 && stop_requested(should_stop);
  };
  std::priority_queue<std::pair<double, std::size_t>> queue;
  for (std::size_t i = 0; i < allocation.size(); ++i) {
    if (allocation.changed_at(i) <= seen_at[i]) continue;
    if (stopped()) return false;
    const auto [to, gain] = best_move(i);
    if (to != allocation.pairs()[i]) queue.emplace(gain, i);
  }
  allocation.objective.count_work(tuning.work.scan_part * static_cast<double>(allocation.size()));
  const bool moves = !queue.empty();
  while (!queue.empty() && !stopped()) {
    const std::size_t i = queue.top().second;
    queue.pop();
    const auto [to, gain] = best_move(i);
    if (to == allocation.pairs()[i]) continue;
    if (!queue.empty() && gain < tuning.descent.requeue_below * queue.top().first) {
      queue.emplace(gain, i);
      continue;
    }
    allocation.move(i, to);
    seen_at[i] = allocation.now();
  }
  return moves;
}

}  // namespace

void descend(Allocation& allocation, const StopCheck& should_stop, double target) {
  std::vector<std::size_t> seen_at(allocation.size());
  // Sweeps until no move gains. Returns false if it gives up because `wanted` is out of reach.
  const auto run = [&](double wanted) {
    for (int sweep = 0; sweep < tuning.descent.max_sweeps && !stop_requested(should_stop);
         ++sweep) {
      const double before = allocation.objective.value();
      const bool moved = sweep_once(allocation, seen_at, should_stop);
      allocation.objective.update_weights();
      const double value = allocation.objective.value();
      if (value - (before - value) > wanted) return false;
      if (!moved) break;
    }
    return true;
  };
  if (!run(target) || allocation.objective.feasible()) return;
  allocation.objective.set_penalty(tuning.penalty.strict);
  for (int w = 0; w < allocation.warehouse_count(); ++w) {
    if (allocation.objective.breaks_rule(w)) allocation.mark_changed(w);
  }
  run(unlimited);
}

}  // namespace redoubt::optimize::realized
