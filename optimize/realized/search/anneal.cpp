#include "common/model/assertion.hpp"
#include "common/model/random.hpp"
#include "optimize/realized/search/allocation.hpp"

namespace redoubt::optimize::realized {
namespace {

/// Makes the moves of simulated annealing. `i` and `j` index the demands in `Instance::parts`.
class Annealer {
 public:
  Annealer(Allocation& allocation, std::uint64_t key)
      : allocation_(allocation),
        random_(key),
        neighbours_(allocation.warehouse_count()),
        ranks_(allocation.size()) {
    for (std::size_t i = 0; i < allocation.size(); ++i) {
      for (const int k : {0, 1}) {
        std::vector<std::size_t>& list = neighbours_[nearest(i, k)];
        if (k == 0 || allocation.near(i).size() > 1) list.push_back(i);
        ranks_[i][k] = list.size() - 1;
      }
    }
  }

  /// Visits each part once, and tries a new primary and backup for it, and swaps with other parts.
  void sweep(double temperature) {
    for (std::size_t i = 0; i < allocation_.size(); ++i) {
      const std::uint64_t bits = random_();
      // Skipping each backup with a probability of 1/4 lets others than the best be chosen.
      const auto skipped = static_cast<unsigned>(bits & (bits >> 32));
      const Pair to = allocation_.best_pair(i, threshold(temperature), skipped).pair;
      if (to != allocation_.pairs()[i]) allocation_.move(i, to);
      for (int attempt = 0; attempt < tuning.annealing.swaps_per_part; ++attempt) {
        try_swap(i, attempt % 2, temperature);
      }
      if (static_cast<double>(i) >
          tuning.annealing.multi_swap_share * static_cast<double>(allocation_.size()))
        continue;
      for (const int k : {0, 1}) try_multi_swap(i, k, temperature);
    }
    allocation_.objective.count_work(tuning.work.try_swap * tuning.annealing.swaps_per_part *
                                     static_cast<double>(allocation_.size()));
    allocation_.objective.update_weights();
  }

 private:
  /// Part `i`'s nearest warehouse if `k` is 0, or its second nearest (if any) if `k` is 1.
  int nearest(std::size_t i, std::size_t k) const {
    const std::span<const int> near = allocation_.near(i);
    return near[std::min(k, near.size() - 1)];
  }

  /// The Metropolis criterion, drawn in advance: a move is accepted if its value is below this.
  double threshold(double temperature) {
    return allocation_.objective.value() + temperature * random_.exponential();
  }

  /// Tries to swap the primary and backup of part `i` with those of a slightly smaller part, so
  /// that loads barely change. The other part is also near the warehouse `nearest(i, k)`.
  void try_swap(std::size_t i, int k, double temperature) {
    const std::vector<std::size_t>& list = neighbours_[nearest(i, k)];
    const double reach =
        std::min(tuning.annealing.swap_reach, static_cast<double>(list.size() - ranks_[i][k] - 1));
    if (reach == 0) return;
    const double draw = random_.uniform();
    const std::size_t j = list[ranks_[i][k] + 1 + static_cast<std::size_t>(draw * draw * reach)];
    if (allocation_.pairs()[i] == allocation_.pairs()[j]) return;
    const Instance& instance = allocation_.instance;
    const double swap_unit_cost =
        allocation_.swap_unit_cost(i, j) - tuning.annealing.swap_slack * instance.unit_scale;
    if (swap_unit_cost * instance.parts[j].quantity > tuning.annealing.max_swap_loss * temperature)
      return;
    allocation_.swap_pairs(i, {&j, 1}, threshold(temperature));
  }

  /// Tries to swap the primary and backup of part `i` with those that several smaller parts share.
  /// The smaller parts together hold at most the quantity of `i`. They are near `i`'s nearest
  /// warehouse if `k` is 0, or its second nearest if `k` is 1.
  void try_multi_swap(std::size_t i, int k, double temperature) {
    const auto smaller = std::span(neighbours_[nearest(i, k)]).subspan(ranks_[i][k] + 1);
    if (smaller.empty()) return;
    const Pair pair = allocation_.pairs()[smaller[random_.below(smaller.size())]];
    if (pair == allocation_.pairs()[i]) return;
    by_swap_cost_.clear();
    for (const std::size_t j : smaller) {
      if (allocation_.pairs()[j] == pair)
        by_swap_cost_.emplace_back(allocation_.swap_unit_cost(i, j), j);
    }
    std::ranges::sort(by_swap_cost_);
    const std::vector<DemandPart>& parts = allocation_.instance.parts;
    double room = parts[i].quantity;
    partners_.clear();
    for (const auto& [swap_unit_cost, j] : by_swap_cost_) {
      if (swap_unit_cost == unlimited || parts[j].quantity > room) continue;
      room -= parts[j].quantity;
      partners_.push_back(j);
    }
    allocation_.objective.count_work(
        static_cast<double>(smaller.size() + tuning.work.rank_partner * by_swap_cost_.size()));
    if (!partners_.empty()) allocation_.swap_pairs(i, partners_, threshold(temperature));
  }

  Allocation& allocation_;
  Random random_;
  std::vector<std::pair<double, std::size_t>> by_swap_cost_;
  std::vector<std::size_t> partners_;
  /// By warehouse, the parts that have it as one of their two nearest, the largest first.
  std::vector<std::vector<std::size_t>> neighbours_;
  std::vector<std::array<std::size_t, 2>> ranks_;  // each part's places in those lists
};

}  // namespace

void anneal(Allocation& allocation, Cooling cooling, std::uint64_t key,
            const StopCheck& should_stop) {
  const Instance& instance = allocation.instance;
  const auto parts = static_cast<double>(allocation.size());
  const double part_cost = instance.unit_scale * instance.problem.total_quantity() / parts;
  const double hottest = cooling.first * std::max(1.0, tuning.annealing.many_parts / parts);
  Annealer annealer(allocation, key);
  for (int sweep = 0; sweep < cooling.sweeps; ++sweep) {
    if (stop_requested(should_stop)) return;
    const double progress = (sweep + 1.0) / cooling.sweeps;
    const auto between = [&](double from, double to) {
      return from * std::pow(to / from, progress);
    };
    allocation.objective.set_penalty(between(tuning.penalty.lenient, tuning.penalty.last_sweep));
    annealer.sweep(part_cost * between(hottest, cooling.last));
  }
  REDOUBT_ASSERT(cooling.sweeps == 0 || allocation.matches_fresh_pricing());
  for (int w = 0; w < allocation.warehouse_count(); ++w) allocation.mark_changed(w);
  descend(allocation, should_stop);
}

}  // namespace redoubt::optimize::realized
