#include "optimize/realized/search/search.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <map>
#include <unordered_set>

#include "common/model/assertion.hpp"
#include "common/model/random.hpp"
#include "optimize/realized/search/allocation.hpp"

namespace redoubt::optimize::realized {
namespace {

/// What has been done with a set of warehouses: a quick descent, annealing, or trying all moves.
enum class Stage { found, polished, expanded };

/// A set of warehouses that the search keeps, with the best plan found for it.
struct Entry {
  Plan plan;
  Stage stage = Stage::found;
};

/// A hash of the warehouses that does not depend on their order.
std::uint64_t set_key(const std::vector<Warehouse>& warehouses) {
  std::uint64_t key = 0;
  for (const auto [site, size] : warehouses) key += subkey(site.value(), size.value());
  return key;
}

/// A hash of what the move opens and closes.
std::uint64_t move_key(const Move& move) {
  std::uint64_t key = set_key(move.opened);
  for (const SiteId site : move.closed) key += mix_bits(site.value() + 1);
  return key;
}

/// A hash of how many warehouses the plan has of each size, wherever they stand.
std::uint64_t sizes_key(const Plan& plan) {
  std::uint64_t key = 0;
  for (const Warehouse& warehouse : plan.warehouses) key += subkey(0, warehouse.size.value());
  return key;
}

/// Best-first search over sets of warehouses. Each generation (a round of the main loop) tries the
/// moves from the most promising set, and anneals the best new sets. Successive halving ends it.
class SetSearch {
 public:
  SetSearch(const Instance& instance, const SearchControl& control)
      : instance_(instance), control_(control) {}

  /// Returns the best plan found from `starts`. It is infeasible if no feasible plan was found.
  Plan run(std::span<const Design> starts) && {
    for (const Design& start : starts) {
      entries_.push_back({instance_.to_plan(start)});
      seen_.insert(set_key(entries_.back().plan.warehouses));
    }
    // A plain descent comes first and gains the most, in case time runs out during annealing.
    polish(pick(Stage::found, entries_.size()), 0);
    work_ = 0;
    polish(pick(Stage::polished, entries_.size()), tuning.sets.quick_sweeps);
    if (control_.on_progress) control_.on_progress(best_value());
    const auto lanes = static_cast<double>(instance_.parts.size() * instance_.choices.size());
    work_limit_ = control_.effort * std::clamp(tuning.sets.work_per_lane * lanes,
                                               tuning.sets.min_work, tuning.sets.max_work);
    double halving_sweeps = 0;
    for (const auto& [sets, tries, halving_round] : tuning.polish.halving_rounds)
      halving_sweeps += static_cast<double>(sets * tries) *
                        (halving_round.hot_sweeps + halving_round.cold_sweeps);
    const double halving_work =
        halving_sweeps * work_ / static_cast<double>(tuning.sets.quick_sweeps * starts.size());
    int idle = 0;  // generations since the last gain
    while (idle < control_.patience * control_.effort && !should_end()) {
      const double before = best_value();
      const std::vector<Entry*> next = pick(Stage::polished, 1);
      if (next.empty()) break;
      next[0]->stage = Stage::expanded;
      ++expansions_[sizes_key(next[0]->plan)];
      expand(Plan(next[0]->plan));
      polish(pick(Stage::found, tuning.sets.polished_per_generation), tuning.sets.quick_sweeps);
      idle = best_value() < before * (1 - tuning.sets.min_gain) ? 0 : idle + 1;
      if (control_.on_progress) control_.on_progress(best_value());
    }
    // Successive halving may take as much work as the search, or a part of it where time is short.
    const double left = stop_requested(control_.should_finish)
                            ? work_ / tuning.sets.rushed_halving_divisor
                            : work_limit_;
    std::vector<Plan> feasible;
    for (Entry& entry : entries_) {
      if (entry.plan.feasible) feasible.push_back(std::move(entry.plan));
    }
    const double effort =
        left < control_.effort * halving_work ? left / halving_work : control_.effort;
    return successive_halving(instance_, std::move(feasible), effort, control_);
  }

 private:
  bool stopped() const { return stop_requested(control_.should_stop); }
  bool should_end() const {
    return work_ > work_limit_ || best_value() <= control_.good_enough || stopped() ||
           stop_requested(control_.should_finish);
  }

  double best_value() const {
    for (const Entry& entry : entries_) {
      if (entry.plan.feasible) return entry.plan.value;
    }
    return unlimited;
  }

  /// Sorts the entries by value and drops the worst, but never the best feasible plan.
  void rank() {
    std::ranges::stable_sort(entries_, {}, [](const Entry& entry) { return entry.plan.value; });
    const double best = best_value();
    std::size_t place = 0;
    std::erase_if(entries_, [&](const Entry& entry) {
      return entry.plan.value == unlimited ||
             (++place > tuning.sets.kept && entry.plan.value != best);
    });
    REDOUBT_ASSERT(best_value() == best);
  }

  /// The `count` most promising entries at a stage. Sets with a mix of sizes that has often been
  /// expanded rank lower, which diversifies the search.
  std::vector<Entry*> pick(Stage stage, std::size_t count) {
    const double best = best_value();
    std::vector<Entry*> picked;
    for (Entry& entry : entries_) {
      if (entry.stage == stage) picked.push_back(&entry);
    }
    std::ranges::stable_sort(picked, {}, [&](const Entry* entry) {
      const double value = entry->plan.value;
      return value <= best ? value
                           : value * (1 + tuning.sets.diversity_penalty *
                                              expansions_[sizes_key(entry->plan)]);
    });
    picked.resize(std::min(count, picked.size()));
    return picked;
  }

  /// Improves the entries' assignments by this many sweeps of annealing, and ranks all entries.
  void polish(const std::vector<Entry*>& entries, int sweeps) {
    std::vector<Plan*> plans;
    for (Entry* entry : entries) {
      plans.push_back(&entry->plan);
      entry->stage = Stage::polished;
    }
    work_ += polish_plans(instance_, plans, {.hot_sweeps = sweeps},
                          subkey(instance_.seed, ++polishings_), control_.should_stop);
    rank();
  }

  /// Values each move by a descent, and keeps the new sets. Returns one plan for each move, whose
  /// value is unlimited where the move leads to no new set.
  std::vector<Plan> try_moves(const Plan& from, std::span<const Move> moves) {
    std::vector<Plan> plans(moves.size());
    for (std::size_t k = 0; k < moves.size(); ++k) {
      auto warehouses = moved_warehouses(instance_, from.warehouses, moves[k]);
      if (warehouses && seen_.insert(set_key(*warehouses)).second) {
        plans[k].warehouses = std::move(*warehouses);
      }
    }
    std::vector<double> work(moves.size());
    tbb::parallel_for(std::size_t{0}, moves.size(), [&](std::size_t k) {
      if (plans[k].warehouses.empty() || stopped()) return;
      plans[k].pairs = moved_pairs(from.pairs, moves[k]);
      Allocation allocation(instance_, plans[k], coarse_detail);
      for (const Warehouse& opened : moves[k].opened) {
        allocation.mark_changed(allocation.position(opened.site));
      }
      if (allocation.covered()) descend(allocation, control_.should_stop, from.value);
      plans[k] = allocation.plan();
      work[k] = allocation.objective.work();
    });
    for (const double done : work) work_ += done;
    for (const Plan& plan : plans) {
      if (plan.value < unlimited) entries_.push_back({plan});
    }
    return plans;
  }

  /// Tries the moves from `plan`, but skips most that did badly before. In a large network many
  /// moves gain independently, so the gaining moves are then applied one after another.
  void expand(Plan plan) {
    std::vector<Move> moves = list_moves(instance_, plan.warehouses);
    Random random(subkey(instance_.seed, set_key(plan.warehouses)));
    std::erase_if(moves, [&](const Move& move) {
      return poor_moves_.contains(move_key(move)) && random.below(tuning.sets.retry_odds) != 0;
    });
    const double poor =
        tuning.sets.poor_loss * plan.value / static_cast<double>(plan.warehouses.size());
    for (std::size_t k = moves.size(); k > 1; --k) std::swap(moves[k - 1], moves[random.below(k)]);
    for (std::size_t first = 0; first < moves.size() && !should_end();
         first += tuning.sets.moves_per_batch) {
      const auto batch = std::span(moves).subspan(
          first, std::min(tuning.sets.moves_per_batch, moves.size() - first));
      std::vector<Plan> plans = try_moves(plan, batch);
      std::multimap<double, std::size_t> gaining;
      for (std::size_t k = 0; k < plans.size(); ++k) {
        if (plans[k].value < plan.value) gaining.emplace(plans[k].value, k);
        if (plans[k].value < plan.value + poor) {
          poor_moves_.erase(move_key(batch[k]));
        } else if (plans[k].value < unlimited) {
          poor_moves_.insert(move_key(batch[k]));
        }
      }
      for (const auto& [value, k] : gaining) {
        const bool best = k == gaining.begin()->second;
        Plan next = std::move(best ? plans[k] : try_moves(plan, batch.subspan(k, 1))[0]);
        if (next.value < plan.value) plan = std::move(next);
      }
      rank();
    }
  }

  const Instance& instance_;
  const SearchControl& control_;
  std::vector<Entry> entries_;
  std::unordered_set<std::uint64_t> seen_;        // by `set_key`
  std::unordered_set<std::uint64_t> poor_moves_;  // by `move_key`
  std::map<std::uint64_t, int> expansions_;       // by `sizes_key`
  std::uint64_t polishings_ = 0;
  double work_ = 0;
  double work_limit_ = 0;
};

}  // namespace

std::optional<Design> search(const Instance& instance, std::span<const Design> starts,
                             const SearchControl& control) {
  const Plan plan = SetSearch(instance, control).run(starts);
  if (!plan.feasible) return std::nullopt;
  Design design = instance.to_design(plan);
  confirmed_cost(instance.problem.scenario, design, instance.capacity);
  return design;
}

}  // namespace redoubt::optimize::realized
