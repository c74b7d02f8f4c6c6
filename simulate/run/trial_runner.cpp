#include "simulate/run/trial_runner.hpp"

#include <utility>

namespace redoubt::simulate {

TrialRunner::TrialRunner(const Model& model, const TallyShape& shape)
    : model_(model),
      schedule_(model.options),
      sampler_(model.scenario, model.failures(model.options.hazards), model.options),
      pricer_(make_pricer(model)),
      tally_(shape),
      counter_(sampler_, *pricer_, [this](const StateCache::Entry& state, std::uint64_t visits) {
        if (splitter_) {
          tally_.add_periods(state.outages, state.outcome, visits);
        } else {
          tally_periods(state.outages, state.outcome, visits);
        }
      }) {
  pricer_->price({}, normal_);
  if (StateSplitter::is_worthwhile(model, normal_)) splitter_.emplace(model, sampler_);
  if (model.options.demand_varies()) demand_.emplace(model.scenario, model.options);
}

void TrialRunner::run(TrialRange range, const RowWindow& rows) {
  while (range.size() > 0) {
    const TrialChunk chunk = schedule_.chunk_at(range);
    if (chunk.segment != segment_) tally_visits();
    segment_ = chunk.segment;
    sampler_.sample(chunk);
    const std::size_t begin = std::min<std::uint64_t>(chunk.first - rows.first, rows.cost.size());
    const std::size_t count = std::min<std::uint64_t>(chunk.trials, rows.cost.size() - begin);
    const RowWindow window{chunk.first, rows.cost.subspan(begin, count),
                           rows.unserved.subspan(begin, count)};
    if (!demand_)
      normal_visits_ += chunk.trials * model_.options.periods - sampler_.disrupted().size();
    if (demand_) {
      run_varying_demand(chunk, window);
    } else if (model_.options.periods > 1) {
      run_horizons(chunk, window);
    } else if (splitter_) {
      run_split_periods(window);
    } else {
      run_single_periods(window);
    }
    range.first += chunk.trials;
  }
}

Tally TrialRunner::take_tally() {
  tally_visits();
  return std::exchange(tally_, Tally(tally_.shape()));
}

/// Counts the states of the sampled periods that have failures, and calls `use(period, outcome)`
/// for each. With a splitter, it does so for each cluster of a period instead.
template <class Use>
void TrialRunner::visit_disrupted(Use use) {
  if (!splitter_) {
    const auto periods = sampler_.disrupted();
    counter_.count(
        periods.size(), [&](std::size_t k) { return sampler_.state(periods[k]); },
        [&](std::size_t k, const Outcome& outcome) { use(periods[k], outcome); });
    return;
  }
  splitter_->split(sampler_);
  const auto periods = splitter_->periods();
  std::uint32_t last_short = ~std::uint32_t{0};
  std::uint64_t short_periods = 0;
  counter_.count(
      periods.size(), [&](std::size_t k) { return splitter_->state(k); },
      [&](std::size_t k, const Outcome& outcome) {
        // Counts a period with several short clusters once, and without an unpredictable jump.
        const std::uint32_t latest = outcome.unserved > 0 ? periods[k] : last_short;
        short_periods += latest != last_short ? 1 : 0;
        last_short = latest;
        use(periods[k], outcome);
      });
  tally_.add_short_periods(short_periods);
}

/// Moves the counts of states into the tally.
void TrialRunner::tally_visits() {
  counter_.flush();
  if (normal_visits_ > 0) tally_periods({}, normal_, std::exchange(normal_visits_, 0));
}

/// Tallies `periods` periods with the same outcome, also as trials if a trial has one period.
void TrialRunner::tally_periods(std::span<const Outage> outages, const Outcome& outcome,
                                std::uint64_t periods) {
  tally_.add_periods(outages, outcome, periods);
  tally_.add_short_periods(outcome.unserved > 0 ? periods : 0);
  if (model_.options.periods > 1) return;
  tally_.add_trials(segment_, outcome.cost, outcome.unserved > 0, outcome.losses, periods);
}

/// Runs the sampled trials where each is one period at the mean demand, by counting their states.
void TrialRunner::run_single_periods(const RowWindow& rows) {
  if (rows.cost.empty()) {
    visit_disrupted([](std::uint32_t, const Outcome&) {});
    return;
  }
  std::ranges::fill(rows.cost, normal_.cost);
  std::ranges::fill(rows.unserved, normal_.unserved);
  visit_disrupted([&](std::uint32_t period, const Outcome& outcome) {
    rows.store(period, outcome.cost, outcome.unserved);
  });
}

/// As `run_single_periods`, but sums each trial's cost over its clusters; see `StateSplitter`.
void TrialRunner::run_split_periods(const RowWindow& rows) {
  std::ranges::fill(rows.cost, normal_.cost);
  std::ranges::fill(rows.unserved, 0);
  if (sampler_.disrupted().empty()) return;
  std::uint32_t trial = sampler_.disrupted().front();
  double extra_cost = 0, unserved = 0;
  visit_disrupted([&](std::uint32_t period, const Outcome& cluster) {
    if (period != trial) {
      add_trial(extra_cost, unserved, rows, trial);
      extra_cost = unserved = 0;
      trial = period;
    }
    extra_cost += cluster.cost - normal_.cost;
    unserved += cluster.unserved;
    for (const IndexedAmount& loss : cluster.losses) losses_.push_back(loss);
  });
  add_trial(extra_cost, unserved, rows, trial);
}

/// Runs the sampled trials where each is several periods at the mean demand.
void TrialRunner::run_horizons(const TrialChunk& chunk, const RowWindow& rows) {
  enum Column : std::size_t { extra_cost, unserved, disrupted, first_loss };
  const auto horizon = static_cast<std::uint32_t>(model_.options.periods);
  const std::size_t columns = first_loss + model_.warehouses();
  horizon_sums_.assign(chunk.trials * columns, 0);
  visit_disrupted([&](std::uint32_t period, const Outcome& outcome) {
    double* sums = &horizon_sums_[period / horizon * columns];
    sums[extra_cost] += outcome.cost - normal_.cost;
    sums[unserved] += outcome.unserved;
    sums[disrupted] += 1;
    for (const auto [warehouse, loss] : outcome.losses) sums[first_loss + warehouse] += loss;
  });
  for (std::size_t trial = 0; trial < chunk.trials; ++trial) {
    const std::span<double> sums(&horizon_sums_[trial * columns], columns);
    const double all_unserved = sums[unserved] + (horizon - sums[disrupted]) * normal_.unserved;
    add_horizon(sums[extra_cost], all_unserved, sums.subspan(first_loss), rows, trial);
  }
}

/// Runs the sampled trials where demand varies, so that each period must be priced by itself.
void TrialRunner::run_varying_demand(const TrialChunk& chunk, const RowWindow& rows) {
  const std::uint64_t horizon = model_.options.periods;
  std::vector<Outage> outages;
  Outcome outcome;
  for (std::size_t trial = 0; trial < chunk.trials; ++trial) {
    double extra_cost = 0, unserved = 0;
    if (horizon > 1) horizon_sums_.assign(model_.warehouses(), 0);
    for (std::size_t period = trial * horizon; period < (trial + 1) * horizon; ++period) {
      pricer_->use_demand_of(chunk.first * horizon + period, *demand_);
      sampler_.decode(sampler_.state(period), outages);
      pricer_->price(outages, outcome);
      tally_periods(outages, outcome, 1);
      if (horizon == 1) continue;
      extra_cost += outcome.cost - normal_.cost;
      unserved += outcome.unserved;
      for (const auto [warehouse, loss] : outcome.losses) horizon_sums_[warehouse] += loss;
    }
    if (horizon > 1) {
      add_horizon(extra_cost, unserved, horizon_sums_, rows, trial);
    } else {
      rows.store(trial, outcome.cost, outcome.unserved);
    }
  }
}

/// Records one trial of several periods, with its losses by warehouse.
void TrialRunner::add_horizon(double extra_cost, double unserved, std::span<const double> losses,
                              const RowWindow& rows, std::size_t row) {
  for (std::size_t w = 0; w < losses.size(); ++w) {
    if (losses[w] != 0) losses_.push_back({w, losses[w]});
  }
  add_trial(extra_cost, unserved, rows, row);
}

/// Tallies a trial that costs `extra_cost` above normal, stores it in `rows`, and clears `losses_`.
void TrialRunner::add_trial(double extra_cost, double unserved, const RowWindow& rows,
                            std::size_t row) {
  const double cost = std::max(0.0, tally_.shape().normal_cost + extra_cost);
  tally_.add_trials(segment_, cost, unserved > 0, losses_, 1);
  losses_.clear();
  rows.store(row, cost, unserved);
}

}  // namespace redoubt::simulate
