#include "simulate/run/trial_runner.hpp"

#include <utility>

namespace redoubt::simulate {

RowWindow RowWindow::within(TrialRange range) const {
  const std::size_t begin = std::min<std::uint64_t>(range.first - first, cost.size());
  const std::size_t count = std::min<std::uint64_t>(range.size(), cost.size() - begin);
  return {range.first, cost.subspan(begin, count), unserved.subspan(begin, count)};
}

TrialRunner::TrialRunner(const Model& model, const TallyShape& shape)
    : model_(model),
      schedule_(model.options),
      sampler_(model.scenario, model.network.warehouses, model.options),
      pricer_(make_pricer(model)),
      tally_(shape),
      cache_(sampler_.state_bits(), sampler_.state_words()),
      visits_(cache_.capacity()) {
  pricer_->price({}, normal_);
  if (model.options.demand_cv > 0) demand_.emplace(model.scenario, model.options);
}

void TrialRunner::run(TrialRange range, const RowWindow& rows) {
  while (range.size() > 0) {
    const Stretch stretch = schedule_.stretch_at(range);
    if (stretch.segment != segment_) tally_visits();
    segment_ = stretch.segment;
    sampler_.sample(stretch);
    const RowWindow window = rows.within({stretch.first, stretch.first + stretch.trials});
    if (demand_) {
      run_noisy(stretch, window);
    } else if (model_.options.periods > 1) {
      run_horizons(stretch, window);
    } else {
      run_single_periods(stretch, window);
    }
    range.first += stretch.trials;
  }
}

Tally TrialRunner::take_tally() {
  tally_visits();
  return std::exchange(tally_, Tally(tally_.shape()));
}

/// Counts a disrupted period, and returns its state's entry, which is good until the next call.
inline std::uint32_t TrialRunner::visit(std::uint32_t period) {
  const std::uint64_t* state = sampler_.state(period);
  std::uint32_t entry = cache_.find(state);
  if (entry == StateCache::absent) [[unlikely]] {
    entry = add_state(state);
  }
  if (visits_[entry]++ == 0) [[unlikely]] {
    visited_.push_back(entry);
  }
  return entry;
}

std::uint32_t TrialRunner::add_state(const std::uint64_t* state) {
  if (cache_.full()) {
    tally_visits();
    cache_.clear();
  }
  return cache_.add(state, [&](StateCache::Entry& entry) {
    sampler_.decode(state, entry.outages);
    pricer_->price(entry.outages, entry.outcome);
  });
}

void TrialRunner::tally_visits() {
  for (const std::uint32_t entry : visited_) {
    tally_alike(cache_[entry].outages, cache_[entry].outcome, std::exchange(visits_[entry], 0));
  }
  visited_.clear();
  if (normal_visits_ > 0) tally_alike({}, normal_, std::exchange(normal_visits_, 0));
}

void TrialRunner::tally_alike(std::span<const Outage> outages, const Outcome& outcome,
                              std::uint64_t periods) {
  tally_.add_periods(outages, outcome, periods);
  if (model_.options.periods > 1) return;
  tally_.add_trials(segment_, outcome.cost, outcome.unserved > 0, outcome.losses, periods);
}

void TrialRunner::run_single_periods(const Stretch& stretch, const RowWindow& rows) {
  normal_visits_ += stretch.trials - sampler_.disrupted().size();
  if (rows.cost.empty()) {
    for (const std::uint32_t period : sampler_.disrupted()) visit(period);
    return;
  }
  std::ranges::fill(rows.cost, normal_.cost);
  std::ranges::fill(rows.unserved, normal_.unserved);
  for (const std::uint32_t period : sampler_.disrupted()) {
    const Outcome& outcome = cache_[visit(period)].outcome;
    if (period >= rows.cost.size()) continue;
    rows.cost[period] = outcome.cost;
    rows.unserved[period] = outcome.unserved;
  }
}

void TrialRunner::run_horizons(const Stretch& stretch, const RowWindow& rows) {
  enum Column : std::size_t { extra_cost, unserved, disrupted, first_loss };
  const auto horizon = static_cast<std::uint32_t>(model_.options.periods);
  const std::size_t columns = first_loss + model_.warehouses();
  horizon_sums_.assign(stretch.trials * columns, 0);
  normal_visits_ += stretch.trials * horizon - sampler_.disrupted().size();
  for (const std::uint32_t period : sampler_.disrupted()) {
    const Outcome& outcome = cache_[visit(period)].outcome;
    double* sums = &horizon_sums_[period / horizon * columns];
    sums[extra_cost] += outcome.cost - normal_.cost;
    sums[unserved] += outcome.unserved;
    sums[disrupted] += 1;
    for (const auto [warehouse, loss] : outcome.losses) sums[first_loss + warehouse] += loss;
  }
  for (std::size_t trial = 0; trial < stretch.trials; ++trial) {
    const std::span<double> sums(&horizon_sums_[trial * columns], columns);
    const double all_unserved = sums[unserved] + (horizon - sums[disrupted]) * normal_.unserved;
    add_horizon(sums[extra_cost], all_unserved, sums.subspan(first_loss), rows, trial);
  }
}

void TrialRunner::run_noisy(const Stretch& stretch, const RowWindow& rows) {
  const std::uint64_t horizon = model_.options.periods;
  std::vector<Outage> outages;
  Outcome outcome;
  for (std::size_t trial = 0; trial < stretch.trials; ++trial) {
    double extra_cost = 0, unserved = 0;
    if (horizon > 1) horizon_sums_.assign(model_.warehouses(), 0);
    for (std::size_t period = trial * horizon; period < (trial + 1) * horizon; ++period) {
      const std::uint64_t in_run = stretch.first * horizon + period;
      if (demand_->move_to(in_run)) pricer_->load_demand(*demand_);
      pricer_->choose_demand(in_run % tile_periods);
      sampler_.decode(sampler_.state(period), outages);
      pricer_->price(outages, outcome);
      tally_alike(outages, outcome, 1);
      if (horizon == 1) continue;
      extra_cost += outcome.cost - normal_.cost;
      unserved += outcome.unserved;
      for (const auto [warehouse, loss] : outcome.losses) horizon_sums_[warehouse] += loss;
    }
    if (horizon > 1) {
      add_horizon(extra_cost, unserved, horizon_sums_, rows, trial);
    } else if (trial < rows.cost.size()) {
      rows.cost[trial] = outcome.cost;
      rows.unserved[trial] = outcome.unserved;
    }
  }
}

void TrialRunner::add_horizon(double extra_cost, double unserved, std::span<const double> losses,
                              const RowWindow& rows, std::size_t row) {
  const double cost = std::max(0.0, tally_.shape().normal_cost + extra_cost);
  horizon_losses_.clear();
  for (std::size_t w = 0; w < losses.size(); ++w) {
    if (losses[w] != 0) horizon_losses_.push_back({w, losses[w]});
  }
  tally_.add_trials(segment_, cost, unserved > 0, horizon_losses_, 1);
  if (row >= rows.cost.size()) return;
  rows.cost[row] = cost;
  rows.unserved[row] = unserved;
}

}  // namespace redoubt::simulate
