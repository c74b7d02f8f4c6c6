#include "common/policy.hpp"
#include "optimize/realized/search/goal_tracker.hpp"
#include "optimize/realized/search/tail.hpp"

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

/// One number for each failure state.
using ByState = std::vector<double>;

class StateTracker final : public GoalTracker {
 public:
  StateTracker(const std::vector<Account>& accounts, const RiskGoal& goal,
               std::vector<FailureState> states, bool counts_shortages)
      : accounts_(accounts),
        states_(std::move(states)),
        tail_(goal, states_),
        total_(states_.size()),
        diverted_(total_),
        saving_(total_),
        shorts_(counts_shortages ? total_.size() : 0) {
    for (const Account& account : accounts) {
      columns_.push_back({ByState(total_.size(), account.capacity), total_, total_, shorts_});
    }
    for (std::size_t s = 0; s < states_.size(); ++s) {
      for (const auto [w, availability] : states_[s].outages) {
        columns_[w].available[s] = available_capacity(accounts[w].capacity, availability);
        columns_[w].lost[s] = 1;
        if (availability > 0) columns_[w].partly_lost = true;
      }
    }
    work += static_cast<double>(states_.size() * (600 + 4 * accounts.size()));
  }

  double price(std::span<const int> changed, bool keep) override {
    affected_.assign(changed.begin(), changed.end());
    for (const int w : changed) {
      if (columns_[w].partly_lost) revise_losses(w);
    }
    trial_ = total_;
    if (shorts_.empty()) {
      for (const int w : affected_) reprice(w, keep);
    } else {
      reprice_and_count(keep);
    }
    const double value = tail_.value(trial_, keep);
    if (keep) total_.swap(trial_);
    for (const int w : changed) {
      if (columns_[w].partly_lost && !keep) columns_[w].lost.swap(columns_[w].lost_before);
    }
    work += 2 * static_cast<double>(total_.size());
    return value;
  }

  double weigh(std::vector<double>& both_down) override {
    const ByState weights = tail_.weights(total_);
    both_down.assign(accounts_.size() * accounts_.size(), 0);
    for (std::size_t s = 0; s < states_.size(); ++s) {
      for (const Outage& first : states_[s].outages) {
        for (const Outage& second : states_[s].outages) {
          if (first.availability > 0 || second.availability > 0) continue;
          both_down[first.warehouse * accounts_.size() + second.warehouse] += weights[s];
        }
      }
    }
    work += 80 * static_cast<double>(total_.size());
    return tail_.value(total_, true);
  }

 private:
  struct Column {
    ByState available;
    ByState lost;  ///< The share of its own demand that the warehouse diverts.
    ByState cost;
    ByState is_short;  ///< 1 where it turns demand away, or has lost some that has no backup.
    bool partly_lost = false;  ///< In some state, so that `lost` depends on its load.
    ByState lost_before;
  };

  /// A warehouse with part of its capacity diverts more as its load grows, onto all its backups.
  void revise_losses(int w) {
    Column& column = columns_[w];
    column.lost.swap(column.lost_before);
    column.lost.resize(total_.size());
    const double own = accounts_[w].own;
    for (std::size_t s = 0; s < total_.size(); ++s) {
      column.lost[s] = column.available[s] > 0 ? 1 - own_share(own, column.available[s]) : 1;
    }
    for (int v = 0; v < std::ssize(accounts_); ++v) {
      const bool fed = std::ranges::count(accounts_[v].feeds, w, &Feed::primary) > 0;
      if (fed && std::ranges::count(affected_, v) == 0) affected_.push_back(v);
    }
  }

  void reprice_and_count(bool keep) {
    trial_shorts_ = shorts_;
    for (const int w : affected_) {
      reprice(w, keep);
      count_shorts(w, keep);
    }
    short_chance = 0;
    for (std::size_t s = 0; s < states_.size(); ++s)
      short_chance += trial_shorts_[s] > 0 ? states_[s].probability : 0;
    if (keep) shorts_.swap(trial_shorts_);
    work += static_cast<double>(states_.size() * (1 + affected_.size()));
  }

  /// After `reprice`, which leaves what is diverted to the warehouse.
  REDOUBT_WIDE_STATES void count_shorts(int w, bool keep) {
    const Account& account = accounts_[w];
    Column& column = columns_[w];
    const double own = account.own;
    const double is_overloaded = own_share(own, account.capacity) < 1 ? 1 : 0;
    const double most_lost = account.unbacked > 0 ? 0 : 1;
    const double *const diverted = diverted_.data(), *const available = column.available.data();
    const double *const lost = column.lost.data(), *const before = column.is_short.data();
    double *const shorts = trial_shorts_.data(), *const now = saving_.data();
    const std::size_t count = shorts_.size();
#pragma omp simd
    for (std::size_t s = 0; s < count; ++s) {
      const double turns_away =
          backup_share(own, diverted[s], available[s]) < 1 ? 1 : is_overloaded;
      now[s] = lost[s] > most_lost ? 1 : turns_away;
      shorts[s] += now[s] - before[s];
    }
    if (keep) column.is_short.swap(saving_);
  }

  REDOUBT_WIDE_STATES void reprice(int w, bool keep) {
    const Account& account = accounts_[w];
    const std::size_t count = total_.size();
    double* const diverted = diverted_.data();
    double* const saving = saving_.data();
    std::fill_n(diverted, count, 0.0);
    std::fill_n(saving, count, 0.0);
    for (const Feed feed : account.feeds) {
      const double* const lost = columns_[feed.primary].lost.data();
#pragma omp simd
      for (std::size_t s = 0; s < count; ++s) {
        diverted[s] += lost[s] * feed.quantity;
        saving[s] += lost[s] * feed.saving;
      }
    }
    Column& column = columns_[w];
    const double* const available = column.available.data();
    const double* const lost = column.lost.data();
    const double* const before = column.cost.data();
    double* const total = trial_.data();
    const double own = account.own;
    const double own_cost = account.own_cost;
    const double surcharge = account.own_shortage - own_cost;
#pragma omp simd
    for (std::size_t s = 0; s < count; ++s) {
      const double cost =
          own_cost + lost[s] * surcharge - saving[s] * backup_share(own, diverted[s], available[s]);
      total[s] += cost - before[s];
      saving[s] = cost;
    }
    if (keep) column.cost.swap(saving_);
    work += 30 + static_cast<double>(count * (4 + account.feeds.size())) / 2;
  }

  const std::vector<Account>& accounts_;
  std::vector<FailureState> states_;
  Tail tail_;
  std::vector<Column> columns_;
  ByState total_;
  // Scratch.
  ByState diverted_;
  ByState saving_;
  ByState trial_;
  ByState shorts_;  // the sum of the columns' `is_short`; empty where that is not counted
  ByState trial_shorts_;
  std::vector<int> affected_;
};

}  // namespace

std::unique_ptr<GoalTracker> state_tracker(const std::vector<Account>& accounts,
                                           const RiskGoal& goal, std::vector<FailureState> states,
                                           bool counts_shortages) {
  return std::make_unique<StateTracker>(accounts, goal, std::move(states), counts_shortages);
}

}  // namespace redoubt::optimize::realized
