#include "common/assertion.hpp"
#include "common/random.hpp"
#include "optimize/realized/search/improve.hpp"

namespace redoubt::optimize::realized {
namespace {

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
        ranks_[i][k] = list.size();
        if (k == 1 && allocation.near(i).size() == 1) {
          ranks_[i][k] = ranks_[i][0];
        } else {
          list.push_back(i);
        }
      }
    }
  }

  void sweep(double temperature) {
    for (std::size_t i = 0; i < allocation_.size(); ++i) {
      const std::uint64_t bits = random_();
      const auto barred = static_cast<unsigned>(bits & bits >> 32);  // each with a chance of 1/4
      const Pair to = allocation_.best_offer(i, ceiling(temperature), barred).pair;
      if (to != allocation_.pairs()[i]) allocation_.move(i, to);
      for (int attempt = 0; attempt < tuning.annealing.swaps_per_parcel; ++attempt) {
        try_trade(i, attempt % 2, temperature);
      }
      if (static_cast<double>(i) >
          tuning.annealing.multi_swap_share * static_cast<double>(allocation_.size()))
        continue;
      for (const int k : {0, 1}) try_bundle(i, k, temperature);
    }
    allocation_.ledger.count_work(20.0 * tuning.annealing.swaps_per_parcel *
                                  static_cast<double>(allocation_.size()));
    allocation_.ledger.weigh();
  }

 private:
  /// A parcel with one warehouse has it twice.
  int nearest(std::size_t i, std::size_t k) const {
    const std::span<const int> near = allocation_.near(i);
    return near[std::min(k, near.size() - 1)];
  }

  double ceiling(double temperature) {
    return allocation_.ledger.value() + temperature * random_.exponential();
  }

  /// The partner is a slightly smaller parcel near the same warehouse, so loads barely change.
  void try_trade(std::size_t i, int k, double temperature) {
    const std::vector<std::size_t>& list = neighbours_[nearest(i, k)];
    const double reach =
        std::min(tuning.annealing.swap_reach, static_cast<double>(list.size() - ranks_[i][k] - 1));
    if (reach == 0) return;
    const double draw = random_.uniform();
    const std::size_t j = list[ranks_[i][k] + 1 + static_cast<std::size_t>(draw * draw * reach)];
    if (allocation_.pairs()[i] == allocation_.pairs()[j]) return;
    const Instance& instance = allocation_.instance;
    const double regret =
        allocation_.regret(i, j) - tuning.annealing.swap_slack * instance.unit_scale;
    if (regret * instance.parcels[j].quantity > tuning.annealing.max_swap_loss * temperature)
      return;
    allocation_.trade(i, {&j, 1}, ceiling(temperature));
  }

  /// A large parcel trades with several smaller ones of one pair, which add up to about as much.
  void try_bundle(std::size_t i, int k, double temperature) {
    const auto smaller = std::span(neighbours_[nearest(i, k)]).subspan(ranks_[i][k] + 1);
    if (smaller.empty()) return;
    const Pair pair = allocation_.pairs()[smaller[random_.below(smaller.size())]];
    if (pair == allocation_.pairs()[i]) return;
    willing_.clear();
    for (const std::size_t j : smaller) {
      if (allocation_.pairs()[j] == pair) willing_.emplace_back(allocation_.regret(i, j), j);
    }
    std::ranges::sort(willing_);
    const std::vector<Parcel>& parcels = allocation_.instance.parcels;
    double room = parcels[i].quantity;
    bundle_.clear();
    for (const auto& [regret, j] : willing_) {
      if (regret == unlimited || parcels[j].quantity > room) continue;
      room -= parcels[j].quantity;
      bundle_.push_back(j);
    }
    allocation_.ledger.count_work(static_cast<double>(smaller.size() + 50 * willing_.size()));
    if (!bundle_.empty()) allocation_.trade(i, bundle_, ceiling(temperature));
  }

  Allocation& allocation_;
  Random random_;
  std::vector<std::pair<double, std::size_t>> willing_;
  std::vector<std::size_t> bundle_;
  /// By warehouse, the parcels that have it as one of their two nearest, the largest first.
  std::vector<std::vector<std::size_t>> neighbours_;
  std::vector<std::array<std::size_t, 2>> ranks_;  // each parcel's places in those lists
};

double geometric(double from, double to, double progress) {
  return from * std::pow(to / from, progress);
}

}  // namespace

void anneal(Allocation& allocation, Cooling cooling, std::uint64_t key,
            const StopCheck& should_stop) {
  const Instance& instance = allocation.instance;
  const auto parcels = static_cast<double>(allocation.size());
  const double parcel_cost = instance.unit_scale * instance.problem.total_quantity() / parcels;
  const double hottest = cooling.first * std::max(1.0, tuning.annealing.many_parcels / parcels);
  Annealer annealer(allocation, key);
  for (int sweep = 0; sweep < cooling.sweeps; ++sweep) {
    if (stop_requested(should_stop)) return;
    const double progress = (sweep + 1.0) / cooling.sweeps;
    allocation.ledger.set_penalty(
        geometric(tuning.penalty.lenient, tuning.penalty.last_sweep, progress));
    annealer.sweep(parcel_cost * geometric(hottest, cooling.last, progress));
  }
  REDOUBT_ASSERT(cooling.sweeps == 0 || allocation.matches_fresh_pricing());
  for (int w = 0; w < allocation.warehouse_count(); ++w) allocation.mark_changed(w);
  descend(allocation, should_stop);
}

}  // namespace redoubt::optimize::realized
