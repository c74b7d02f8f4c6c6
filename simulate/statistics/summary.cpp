#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/format.hpp"
#include "common/risk.hpp"
#include "simulate/pricing/model.hpp"
#include "simulate/statistics/tally.hpp"

namespace redoubt::simulate {
namespace {

using Bins = std::vector<CostHistogram::Bin>;

constexpr double trials_wanted_in_tail = 100;
constexpr std::uint64_t draws_wanted = 30;

std::vector<Atom> atoms_of(const Bins& bins) {
  std::vector<Atom> atoms;
  for (const auto& bin : bins) atoms.push_back({bin.mean, static_cast<double>(bin.trials)});
  return atoms;
}

/// Estimates the standard error of the mean from segments of trials. Where each segment is a
/// probability draw, its trials are not independent, and a one-way analysis of variance separates
/// the variance between draws from that within them.
class MeanError {
 public:
  explicit MeanError(bool segments_are_draws) : draws_(segments_are_draws) {}

  void add(const Moments& segment) {
    segments_ += 1;
    trials_ += segment.trials;
    squared_trials_ += segment.trials * segment.trials;
    sum_ += segment.sum;
    squares_ += segment.squares;
    squares_of_means_ += segment.sum * segment.sum / segment.trials;
  }

  double trials() const { return trials_; }
  /// The mean of a trial's cost minus the normal cost.
  double mean() const { return static_cast<double>(sum_ / trials_); }
  /// The variance of the expected cost from draw to draw; 0 without draws.
  double between_variance() const {
    if (!draws_ || segments_ < 2 || trials_ == segments_) return 0;
    const auto between = static_cast<double>(squares_of_means_ - sum_ * sum_ / trials_);
    const double weight = trials_ - squared_trials_ / trials_;
    return std::max(0.0, (between - (segments_ - 1) * within_variance()) / weight);
  }

  double std_error() const {
    return std::sqrt(between_variance() * squared_trials_ / (trials_ * trials_) +
                     within_variance() / trials_);
  }

 private:
  double within_variance() const {
    // With one trial in each draw, the trials are independent and the levels cannot be told apart.
    const bool two_levels = draws_ && trials_ > segments_;
    const long double explained = two_levels ? squares_of_means_ : sum_ * sum_ / trials_;
    const double freedom = trials_ - (two_levels ? segments_ : 1);
    return freedom > 0 ? std::max(0.0, static_cast<double>(squares_ - explained) / freedom) : 0;
  }

  bool draws_;
  double segments_ = 0;
  double trials_ = 0;
  double squared_trials_ = 0;
  long double sum_ = 0;
  long double squares_ = 0;
  long double squares_of_means_ = 0;  // each weighted by its trials
};

MeanError mean_error_of(const Tally& tally, const Options& options) {
  MeanError error(options.probability_draws > 0);
  for (const auto& entry : tally.segments()) error.add(entry.second);
  return error;
}

/// VaR and CVaR with their confidence intervals. VaR's comes from the order statistics around it,
/// and CVaR's from the spread of the excess over VaR. `independent_trials` is the effective sample
/// size.
TailFigures estimate_tail(const CostHistogram& histogram, const Bins& bins, double level,
                          double independent_trials) {
  const std::vector<Atom> atoms = atoms_of(bins);
  const auto [var, cvar] = tail_risk(atoms, level);
  const double bin_error = histogram.binned() ? CostHistogram::bin_width : 0;
  const double spread =
      confidence_z * std::sqrt(level * (1 - level) / independent_trials) + 0.5 / independent_trials;
  const double low = tail_risk(atoms, std::max(0.0, level - spread)).var * (1 - bin_error);
  const double high = level + spread < 1 ? tail_risk(atoms, level + spread).var : histogram.max();

  const double mean_excess = (cvar - var) * (1 - level);
  long double trials = 0, squares = 0;
  for (const auto& bin : bins) {
    const double distance = std::max(0.0, bin.mean - var) - mean_excess;
    trials += bin.trials;
    squares += distance * distance * static_cast<long double>(bin.trials) +
               (bin.mean > var ? bin.squares : 0);
  }
  const auto variance = static_cast<double>(squares / trials);
  const double margin = confidence_z * std::sqrt(variance / independent_trials) / (1 - level);
  return {level,
          var,
          std::max(histogram.min(), low),
          std::min(histogram.max(), high * (1 + bin_error)),
          cvar,
          std::max(histogram.min(), cvar - margin),
          cvar + margin};
}

/// A warehouse's mean loss over the costliest `wanted` trials, splitting the last bin as CVaR does.
double mean_loss_in_tail(const CostHistogram& histogram, const Bins& bins, std::size_t warehouse,
                         double wanted) {
  long double sum = 0;
  double left = wanted;
  for (auto bin = bins.rbegin(); bin != bins.rend() && left > 0; ++bin) {
    const auto trials = static_cast<double>(bin->trials);
    sum += histogram.loss(*bin, warehouse) * std::min(1.0, left / trials);
    left -= trials;
  }
  return static_cast<double>(sum / wanted);
}

/// Fills in the figures of each warehouse and branch.
void record_places(const Tally& tally, const Bins& bins, Results& results) {
  const auto trials = static_cast<double>(results.summary.trials);
  const double periods = trials * static_cast<double>(results.options.periods);
  for (std::size_t w = 0; w < results.warehouses.size(); ++w) {
    WarehouseRow& row = results.warehouses[w];
    row.down_share = tally.down_periods(w) / periods;
    row.mean_loss = mean_loss_in_tail(tally.histogram(), bins, w, trials);
    row.tail_loss.clear();
    for (const double level : risk_levels) {
      row.tail_loss.push_back(mean_loss_in_tail(tally.histogram(), bins, w, (1 - level) * trials));
    }
  }
  for (std::size_t b = 0; b < results.branches.size(); ++b) {
    results.branches[b].fill_rate = std::max(0.0, 1 - tally.unserved_of(b) / periods);
    results.branches[b].shortage_probability = tally.short_periods_of(b) / periods;
  }
}

/// Fills in `results.convergence` with the running mean and its error at the ends of segments. With
/// probability draws, also fills in each draw's mean and the spread between draws.
void record_convergence(const Tally& tally, Results& results) {
  const bool draws = results.probability_draws.has_value();
  const double normal_cost = tally.shape().normal_cost;
  results.convergence.clear();
  MeanError error(draws);
  std::uint64_t segments = 0, next_shown = 2;
  for (const auto& [index, segment] : tally.segments()) {
    error.add(segment);
    if (draws) {
      ProbabilityDraw& draw = results.probability_draws->draws.at(index);
      draw.trials = static_cast<std::uint64_t>(segment.trials);
      draw.mean = normal_cost + static_cast<double>(segment.sum / segment.trials);
      if (++segments < next_shown) continue;
      next_shown += (next_shown + 3) / 4;
    }
    const auto trials = static_cast<std::uint64_t>(error.trials());
    if (trials == results.summary.trials) break;
    results.convergence.push_back({trials, normal_cost + error.mean(), error.std_error()});
  }
  const Summary& summary = results.summary;
  results.convergence.push_back({summary.trials, summary.mean, summary.std_error});
  if (!draws) return;
  const double between = error.between_variance();
  results.probability_draws->expected_cost_std_dev = std::sqrt(between);
  results.probability_draws->variance_share =
      between > 0 ? std::min(1.0, between / (summary.std_dev * summary.std_dev)) : 0;
}

/// Warns of estimates that rest on too few trials or draws.
std::vector<std::string> sampling_warnings(const Tally& tally, const Options& options) {
  std::vector<std::string> warnings;
  for (const double level : risk_levels) {
    const double in_tail = std::round((1 - level) * static_cast<double>(tally.trials()));
    if (in_tail >= trials_wanted_in_tail) continue;
    warnings.push_back(fmt::format(
        "Too few trials ({}) lie in the tail beyond level {}, so its VaR and CVaR and their "
        "intervals are rough; {} trials would put {} there.",
        in_tail, level, format_amount(trials_wanted_in_tail / (1 - level)), trials_wanted_in_tail));
  }
  if (options.probability_draws > 0 && options.probability_draws < draws_wanted) {
    warnings.push_back(fmt::format("With only {} probability draws the standard error is rough.",
                                   options.probability_draws));
  }
  if (options.precision && !precise_enough(tally, options, *options.precision)) {
    warnings.push_back(fmt::format("The precision of {} was not reached within {} trials.",
                                   *options.precision, tally.trials()));
  }
  return warnings;
}

}  // namespace

Summary summarize(const Tally& tally, const Options& options) {
  const CostHistogram& histogram = tally.histogram();
  const Bins bins = histogram.bins();
  Summary summary{.trials = tally.trials(),
                  .mean = mean_of(atoms_of(bins)),
                  .min = histogram.min(),
                  .max = histogram.max()};
  const auto trials = static_cast<double>(summary.trials);
  long double squares = 0;
  for (const auto& bin : bins) {
    const long double distance = bin.mean - summary.mean;
    squares += bin.squares + distance * distance * bin.trials;
  }
  summary.std_dev = trials > 1 ? std::sqrt(static_cast<double>(squares) / (trials - 1)) : 0;
  summary.std_error = summary.std_dev / std::sqrt(trials);
  double independent_trials = trials;
  if (options.probability_draws > 0) {
    summary.std_error = std::max(summary.std_error, mean_error_of(tally, options).std_error());
    if (summary.std_dev > 0) independent_trials = std::pow(summary.std_dev / summary.std_error, 2);
  }
  for (const double level : risk_levels) {
    summary.tails.push_back(estimate_tail(histogram, bins, level, independent_trials));
  }
  const double periods = trials * static_cast<double>(options.periods);
  summary.shortage_probability = tally.short_trials() / trials;
  summary.period_shortage_probability = tally.short_periods() / periods;
  summary.mean_unserved = tally.unserved() / trials;
  summary.fill_rate = std::max(0.0, 1 - tally.unserved() / periods / tally.shape().demand_bound);
  return summary;
}

void record_tally(const Tally& tally, Results& results) {
  results.summary = summarize(tally, results.options);
  const Bins bins = tally.histogram().bins();
  results.distribution = {.relative_error =
                              tally.histogram().binned() ? CostHistogram::bin_width : 0};
  for (const auto& bin : bins) {
    results.distribution.cost.push_back(bin.mean);
    results.distribution.probability.push_back(static_cast<double>(bin.trials) /
                                               static_cast<double>(results.summary.trials));
  }
  record_places(tally, bins, results);
  record_convergence(tally, results);
  if (!results.gap.exact && is_plain(results.options)) results.gap = tally.mean_gap();
  results.warnings = sampling_warnings(tally, results.options);
  results.shard_tally = results.options.shards > 1 ? tally.words() : Words{};
}

bool precise_enough(const Tally& tally, const Options& options, double precision) {
  constexpr double min_trials = 1000;
  const MeanError error = mean_error_of(tally, options);
  const double allowed = precision * (tally.shape().normal_cost + error.mean());
  // With 95% confidence, what N trials never met has a probability below 3 / N.
  const double unseen = 3 / error.trials() * tally.shape().cost_bound;
  return error.trials() >= min_trials && confidence_z * error.std_error() <= allowed &&
         (unseen <= allowed || tally.shape().cost_bound == tally.shape().normal_cost);
}

}  // namespace redoubt::simulate
