#include "simulate/stress.hpp"

#include <fmt/core.h>

#include <numeric>
#include <set>

#include "common/errors.hpp"
#include "simulate/analysis/events.hpp"
#include "simulate/run/parallel_runner.hpp"

namespace redoubt::simulate {
namespace {

/// The warehouses that are down together, ascending.
using FailureSet = std::vector<std::size_t>;

/// The binomial coefficient.
double combinations(std::size_t items, std::size_t chosen) {
  double count = 1;
  for (std::size_t k = 0; k < chosen; ++k) {
    count *= static_cast<double>(items - k) / static_cast<double>(k + 1);
  }
  return count;
}

/// Moves to the next set in lexicographic order. Returns false after the last.
bool next_combination(FailureSet& set, std::size_t items) {
  for (std::size_t k = set.size(); k-- > 0;) {
    if (set[k] + set.size() - k == items) continue;
    std::iota(set.begin() + static_cast<std::ptrdiff_t>(k), set.end(), set[k] + 1);
    return true;
  }
  return false;
}

/// Prices sets of failures in parallel batches, and keeps the costliest.
class CostliestSets {
 public:
  CostliestSets(const StressedModel& stressed, Workers& workers, std::size_t kept)
      : stressed_(stressed), pricer_(stressed.model(), workers), kept_(kept) {}

  void offer(FailureSet set) {
    waiting_.push_back(std::move(set));
    if (waiting_.size() == batch) price_waiting();
  }
  /// The sets that are kept, the costliest first.
  std::vector<FailureSet> costliest() {
    price_waiting();
    std::vector<FailureSet> sets;
    for (const auto& entry : best_) sets.push_back(entry.second);
    return sets;
  }
  void clear() { best_.clear(); }
  std::uint64_t examined() const { return examined_; }

 private:
  static constexpr std::size_t batch = 16384;

  void price_waiting() {
    const auto outages_of = [&](std::size_t k) { return stressed_.outages(waiting_[k]); };
    const auto costs = pricer_.price_each(waiting_.size(), outages_of, &Outcome::cost);
    for (std::size_t k = 0; k < costs.size(); ++k) {
      if (best_.size() == kept_ && -costs[k] > best_.rbegin()->first) continue;
      best_.emplace(-costs[k], std::move(waiting_[k]));
      if (best_.size() > kept_) best_.erase(std::prev(best_.end()));
    }
    examined_ += waiting_.size();
    waiting_.clear();
  }

  const StressedModel& stressed_;
  ParallelPricer pricer_;
  std::size_t kept_;
  std::vector<FailureSet> waiting_;
  std::set<std::pair<double, FailureSet>> best_;  // by the negated cost
  std::uint64_t examined_ = 0;
};

/// Offers each set that has one more failure than `set`.
void offer_with_one_more(CostliestSets& ranking, const FailureSet& set, std::size_t warehouses) {
  for (std::size_t w = 0; w < warehouses; ++w) {
    if (std::ranges::binary_search(set, w)) continue;
    FailureSet larger = set;
    larger.insert(std::ranges::lower_bound(larger, w), w);
    ranking.offer(std::move(larger));
  }
}

/// Leaves in `ranking` the costliest sets of `fold` failures that a beam search finds. It grows the
/// `width` costliest sets by one failure at a time, and then swaps single failures in the costliest
/// set for as long as that raises the cost.
void search_failures(CostliestSets& ranking, std::size_t warehouses, std::size_t fold,
                     std::size_t width) {
  std::vector<FailureSet> beam(1);
  for (std::size_t size = 0; size < fold; ++size) {
    ranking.clear();
    for (const FailureSet& set : beam) offer_with_one_more(ranking, set, warehouses);
    beam = ranking.costliest();
    beam.resize(std::min(beam.size(), width));
  }
  FailureSet tried;
  while (tried != beam.front()) {
    tried = beam.front();
    for (const std::size_t dropped : tried) {
      FailureSet smaller = tried;
      std::erase(smaller, dropped);
      offer_with_one_more(ranking, smaller, warehouses);
    }
    beam = ranking.costliest();
  }
}

}  // namespace

StressEvent stress_event(const Scenario& scenario, const Design& design,
                         const StressConditions& conditions,
                         const std::vector<std::size_t>& failed) {
  for (const std::size_t warehouse : failed) {
    if (warehouse >= design.warehouses.size()) throw InputError("no such warehouse in the design");
  }
  return StressedModel(scenario, design, conditions).event(failed);
}

WorstFailures worst_failures(const Scenario& scenario, const Design& design,
                             const StressConditions& conditions, std::size_t fold,
                             std::size_t listed, const Control& control) {
  const std::size_t warehouses = design.warehouses.size();
  const StressedModel stressed(scenario, design, conditions);
  if (fold == 0 || fold > warehouses) {
    throw InputError(fmt::format("{} warehouses cannot fail together in a design that has {}", fold,
                                 warehouses));
  }
  if (listed == 0) throw InputError("at least one event must be listed");
  const std::size_t budget = 2 * affordable_states(stressed.model());
  const std::size_t width = std::clamp<std::size_t>(budget / (fold * warehouses), 1, 1000);
  Workers workers(control);
  WorstFailures worst;
  worst.exhaustive = combinations(warehouses, fold) < static_cast<double>(budget + warehouses) + 1;
  CostliestSets ranking(stressed, workers, worst.exhaustive ? listed : std::max(listed, width));
  if (worst.exhaustive) {
    FailureSet set(fold);
    std::iota(set.begin(), set.end(), 0);
    for (bool more = true; more; more = next_combination(set, warehouses)) ranking.offer(set);
  } else {
    search_failures(ranking, warehouses, fold, width);
  }

  const std::vector<FailureSet> sets = ranking.costliest();
  worst.examined = ranking.examined();
  worst.events.resize(std::min(listed, sets.size()));
  workers.run(worst.events.size(), [&](std::size_t k, std::size_t /*worker*/) {
    workers.check_stop();
    worst.events[k] = stressed.event(sets[k]);
  });
  return worst;
}

}  // namespace redoubt::simulate
