#include <algorithm>
#include <bit>
#include <unordered_set>

#include "common/model/random.hpp"
#include "common/policy.hpp"
#include "optimize/realized/search/goal_tracker.hpp"
#include "optimize/realized/search/incremental_cvar.hpp"

// The loop over states is built for two vector widths. It sums nothing across states, so both give
// the same bits.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && \
    !defined(__SANITIZE_ADDRESS__)
#define REDOUBT_WIDE_STATES __attribute__((target_clones("avx2", "default")))
#else
#define REDOUBT_WIDE_STATES
#endif

namespace redoubt::optimize::realized {
namespace {

/// A hash of one outage. The hash of a failure state is the sum of its outages' hashes.
std::uint64_t outage_key(std::size_t warehouse, double availability) {
  return subkey(warehouse, std::bit_cast<std::uint64_t>(availability));
}

/// The failure states of the first `count` sampled trials that match no state in `listed`.
std::vector<FailureState> unlisted_trials(const Instance& instance,
                                          std::span<const Warehouse> warehouses,
                                          std::span<const FailureState> listed, std::size_t count) {
  std::unordered_set<std::uint64_t> known;
  for (const FailureState& state : listed) {
    std::uint64_t key = 0;
    for (const auto [w, availability] : state.outages) key += outage_key(w, availability);
    known.insert(key);
  }
  std::vector<std::uint64_t> keys(tuning.states.trials);
  for (std::size_t w = 0; w < warehouses.size(); ++w) {
    for (const SampledOutage& hit : instance.sampled_outages_of(warehouses[w])) {
      keys[hit.trial] += outage_key(w, hit.availability);
    }
  }
  const bool normal_is_listed = known.contains(0);
  std::vector<int> row(keys.size(), no_site);
  std::vector<FailureState> states;
  for (std::size_t trial = 0; trial < keys.size() && states.size() < count; ++trial) {
    if (keys[trial] == 0 ? normal_is_listed : known.contains(keys[trial])) continue;
    row[trial] = static_cast<int>(states.size());
    states.emplace_back();
  }
  for (std::size_t w = 0; w < warehouses.size(); ++w) {
    for (const auto [trial, availability] : instance.sampled_outages_of(warehouses[w])) {
      if (row[trial] != no_site) states[row[trial]].outages.push_back({w, availability});
    }
  }
  return states;
}

/// The likeliest states of these warehouses, and sampled ones that share the probability left out.
/// `detail` scales how many there are.
std::vector<FailureState> search_states(const Instance& instance,
                                        std::span<const Warehouse> warehouses, std::size_t detail) {
  const FailureModel model = failure_model(instance.problem, warehouses, instance.goal.hazards);
  // About twice as many as there are ways for two things to fail.
  const std::size_t causes = warehouses.size() + instance.goal.hazards.size();
  auto [states, left_out] = likeliest_states(
      model,
      detail * std::clamp(causes * causes, tuning.states.min_listed, tuning.states.max_listed));
  if (left_out == 0) return std::move(states);

  auto rest = unlisted_trials(instance, warehouses, states, detail * tuning.states.max_sampled);
  if (rest.empty()) states.back().probability += left_out;
  for (FailureState& state : rest) {
    states.push_back({left_out / static_cast<double>(rest.size()), std::move(state.outages)});
  }
  return std::move(states);
}

/// One number for each failure state.
using ByState = std::vector<double>;

/// Tracks any goal over a list of failure states. It holds each warehouse's cost in every state, so
/// that a change reprices only the warehouses that it touches.
class StateTracker final : public GoalTracker {
 public:
  StateTracker(const std::vector<WarehouseLoad>& loads, const RiskGoal& goal,
               std::vector<FailureState> states, bool counts_shortages)
      : loads_(loads),
        states_(std::move(states)),
        cvar_(goal, states_),
        total_(states_.size()),
        diverted_(total_),
        saving_(total_),
        short_counts_(counts_shortages ? total_.size() : 0) {
    for (const WarehouseLoad& load : loads) {
      columns_.push_back({ByState(total_.size(), load.capacity), total_, total_, short_counts_});
    }
    for (std::size_t s = 0; s < states_.size(); ++s) {
      for (const auto [w, availability] : states_[s].outages) {
        columns_[w].available[s] = available_capacity(loads[w].capacity, availability);
        columns_[w].lost[s] = 1;
        if (availability > 0) columns_[w].partly_lost = true;
      }
    }
    work += static_cast<double>(
        states_.size() * (tuning.work.list_state + tuning.work.warehouse_in_state * loads.size()));
  }

  double price(std::span<const int> changed, bool commit) override {
    affected_.assign(changed.begin(), changed.end());
    for (const int w : changed) {
      if (columns_[w].partly_lost) revise_losses(w);
    }
    tentative_total_ = total_;
    if (short_counts_.empty()) {
      for (const int w : affected_) reprice(w, commit);
    } else {
      reprice_and_count(commit);
    }
    const double value = cvar_.value(tentative_total_, commit);
    if (commit) total_.swap(tentative_total_);
    for (const int w : changed) {
      if (columns_[w].partly_lost && !commit) columns_[w].lost.swap(columns_[w].lost_before);
    }
    work += tuning.work.sum_state * static_cast<double>(total_.size());
    return value;
  }

  double update_weights(std::vector<double>& both_down) override {
    const ByState weights = cvar_.weights(total_);
    both_down.assign(loads_.size() * loads_.size(), 0);
    for (std::size_t s = 0; s < states_.size(); ++s) {
      for (const Outage& first : states_[s].outages) {
        for (const Outage& second : states_[s].outages) {
          if (first.availability > 0 || second.availability > 0) continue;
          both_down[first.warehouse * loads_.size() + second.warehouse] += weights[s];
        }
      }
    }
    work += tuning.work.weigh_state * static_cast<double>(total_.size());
    return cvar_.value(total_, true);
  }

 private:
  /// One warehouse's figures in every state.
  struct Column {
    ByState available;  ///< Its capacity.
    ByState lost;       ///< The share of its own demand that the warehouse diverts.
    ByState cost;
    ByState is_short;  ///< 1 where it turns demand away, or has lost some that has no backup.
    bool partly_lost = false;  ///< Whether some state takes only a part of its capacity.
    ByState lost_before;       ///< For undoing a change that is not committed.
  };

  /// Updates `lost` for a warehouse that keeps some of its capacity in some outages. Such a
  /// warehouse diverts more as its load grows, so its backups are added to `affected_`.
  void revise_losses(int w) {
    Column& column = columns_[w];
    column.lost.swap(column.lost_before);
    column.lost.resize(total_.size());
    const double own = loads_[w].own;
    for (std::size_t s = 0; s < total_.size(); ++s) {
      column.lost[s] = column.available[s] > 0 ? 1 - own_share(own, column.available[s]) : 1;
    }
    for (int v = 0; v < std::ssize(loads_); ++v) {
      const bool backs_up = std::ranges::count(loads_[v].backup_flows, w, &BackupFlow::primary) > 0;
      if (backs_up && std::ranges::count(affected_, v) == 0) affected_.push_back(v);
    }
  }

  /// Reprices the affected warehouses, and finds the probability of a shortage.
  void reprice_and_count(bool commit) {
    trial_short_counts_ = short_counts_;
    for (const int w : affected_) {
      reprice(w, commit);
      count_shortages(w, commit);
    }
    shortage_probability = 0;
    for (std::size_t s = 0; s < states_.size(); ++s)
      shortage_probability += trial_short_counts_[s] > 0 ? states_[s].probability : 0;
    if (commit) short_counts_.swap(trial_short_counts_);
    work += static_cast<double>(states_.size() * (1 + affected_.size()));
  }

  /// Updates the states in which warehouse `w` has a shortage. Call it right after `reprice(w)`.
  REDOUBT_WIDE_STATES void count_shortages(int w, bool commit) {
    const WarehouseLoad& load = loads_[w];
    Column& column = columns_[w];
    const double own = load.own;
    const double is_overloaded = own_share(own, load.capacity) < 1 ? 1 : 0;
    const double max_lost = load.unbacked > 0 ? 0 : 1;
    const double *const diverted = diverted_.data(), *const available = column.available.data();
    const double *const lost = column.lost.data(), *const before = column.is_short.data();
    double *const shorts = trial_short_counts_.data(), *const now = saving_.data();
    const std::size_t count = short_counts_.size();
#pragma omp simd
    for (std::size_t s = 0; s < count; ++s) {
      const double turns_away =
          backup_share(own, diverted[s], available[s]) < 1 ? 1 : is_overloaded;
      now[s] = lost[s] > max_lost ? 1 : turns_away;
      shorts[s] += now[s] - before[s];
    }
    if (commit) column.is_short.swap(saving_);
  }

  /// Updates the warehouse's cost in each state of `tentative_total_`, and leaves in `diverted_`
  /// what its primaries send it.
  REDOUBT_WIDE_STATES void reprice(int w, bool commit) {
    const WarehouseLoad& load = loads_[w];
    const std::size_t count = total_.size();
    double* const diverted = diverted_.data();
    double* const saving = saving_.data();
    std::fill_n(diverted, count, 0.0);
    std::fill_n(saving, count, 0.0);
    for (const BackupFlow flow : load.backup_flows) {
      const double* const lost = columns_[flow.primary].lost.data();
#pragma omp simd
      for (std::size_t s = 0; s < count; ++s) {
        diverted[s] += lost[s] * flow.quantity;
        saving[s] += lost[s] * flow.saving;
      }
    }
    Column& column = columns_[w];
    const double* const available = column.available.data();
    const double* const lost = column.lost.data();
    const double* const before = column.cost.data();
    double* const total = tentative_total_.data();
    const double own = load.own;
    const double own_cost = load.own_cost;
    const double surcharge = load.own_shortage - own_cost;
#pragma omp simd
    for (std::size_t s = 0; s < count; ++s) {
      const double cost =
          own_cost + lost[s] * surcharge - saving[s] * backup_share(own, diverted[s], available[s]);
      total[s] += cost - before[s];
      saving[s] = cost;
    }
    if (commit) column.cost.swap(saving_);
    const std::size_t terms = count * (tuning.work.warehouse_in_state + load.backup_flows.size());
    work += tuning.work.reprice_warehouse + tuning.work.flow_in_state * static_cast<double>(terms);
  }

  const std::vector<WarehouseLoad>& loads_;
  std::vector<FailureState> states_;
  IncrementalCvar cvar_;
  std::vector<Column> columns_;
  ByState total_;  // the committed cost
  // Scratch.
  ByState diverted_;
  ByState saving_;
  ByState tentative_total_;  // the cost with the changes being priced
  ByState short_counts_;     // the sum of the columns' `is_short`; empty where that is not counted
  ByState trial_short_counts_;
  std::vector<int> affected_;
};

}  // namespace

std::unique_ptr<GoalTracker> state_tracker(const std::vector<WarehouseLoad>& loads,
                                           const Instance& instance,
                                           std::span<const Warehouse> warehouses,
                                           std::size_t detail) {
  return std::make_unique<StateTracker>(loads, instance.goal,
                                        search_states(instance, warehouses, detail),
                                        instance.shortage_target.has_value());
}

}  // namespace redoubt::optimize::realized
