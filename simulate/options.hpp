#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "common/hazard.hpp"
#include "common/policy.hpp"

namespace redoubt::simulate {

constexpr std::uint64_t max_sampled_periods = 10'000'000'000'000;  ///< Trials times periods.
constexpr std::uint64_t max_periods = 100'000;
constexpr std::uint64_t max_probability_draws = 1'000'000;
constexpr std::uint64_t max_shards = 100'000;
constexpr double max_demand_cv = 5;

/// Everything that decides a simulation's results, apart from the scenario and the design.
struct Options {
  Policy policy = Policy::backup;
  std::uint64_t trials = 10'000'000;  ///< With `precision`, the most to run.
  std::uint64_t seed = 1;
  std::uint64_t keep_trials = 1'000'000;  ///< How many of the first trials are stored one by one.
  std::uint64_t periods = 1;              ///< In a trial, whose cost is their sum.
  std::vector<Hazard> hazards;
  double demand_cv = 0;  ///< The coefficient of variation of a branch's demand in a period.
  double demand_correlation = 0;  ///< Between the logarithms of two branches' demands.
  /// A *probability draw* is one random setting of all sites' failure probabilities. The trials are
  /// divided equally among this many draws. 0 keeps the scenario's own probabilities.
  std::uint64_t probability_draws = 0;
  /// Stop once the 95% confidence interval's half-width is at most this share of the mean.
  std::optional<double> precision;
  std::uint64_t shard = 1;  ///< Which of `shards` equal parts of the trials to run, from 1.
  std::uint64_t shards = 1;
  /// Each period has the demand of one whole period of the dated order lines, drawn at random.
  bool demand_history = false;
  bool operator==(const Options&) const = default;

  bool demand_varies() const { return demand_cv > 0 || demand_history; }
};

}  // namespace redoubt::simulate
