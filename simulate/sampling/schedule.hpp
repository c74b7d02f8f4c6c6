#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "simulate/options.hpp"

namespace redoubt::simulate {

/// Trials `first` to `last` - 1.
struct TrialRange {
  std::uint64_t first = 0;
  std::uint64_t last = 0;
  std::uint64_t size() const { return last - first; }
  /// One of `parts` nearly equal parts, counted from 0.
  TrialRange part(std::uint64_t index, std::uint64_t parts) const {
    const auto start = [&](__uint128_t k) {
      return first + static_cast<std::uint64_t>(k * size() / parts);
    };
    return {start(index), start(index + 1)};
  }
};

/// A *probability draw* is one random setting of all sites' failure probabilities. A *block* is the
/// trials of about 32,768 periods, for which the random streams start afresh. A *segment* is a
/// range of trials that is summed separately. This struct is a range of trials that are sampled
/// together, and that lie within one draw, one block and one segment.
struct TrialChunk {
  std::uint64_t first = 0;  ///< The number of its first trial in the run.
  std::uint64_t trials = 0;
  std::uint32_t draw = 0;    ///< The number of its probability draw; 0 if the run has none.
  std::uint64_t block = 0;   ///< The number of its block, counted from the start of the draw.
  std::uint64_t offset = 0;  ///< The trials of the block that come before it.
  std::uint64_t segment = 0;
};

/// Divides a run's trials into blocks and segments (see `TrialChunk`), by the options alone. With
/// probability draws, each draw's trials are one segment. Otherwise segments end after 100, 125,
/// 160, ... trials, which are the points of the convergence chart.
class Schedule {
 public:
  explicit Schedule(const Options& options)
      : trials_(options.trials),
        draws_(options.probability_draws),
        block_trials_(std::max<std::uint64_t>(1, block_periods / options.periods)) {}

  std::uint64_t block_trials() const { return block_trials_; }
  /// The longest chunk at the start of `range`, which must not be empty.
  TrialChunk chunk_at(TrialRange range) const {
    const std::uint64_t index = segment_of(range.first);
    const TrialRange whole = segment(index);
    const std::uint64_t within_draw = range.first - (draws_ > 0 ? whole.first : 0);
    const std::uint64_t offset = within_draw % block_trials_;
    return {.first = range.first,
            .trials = std::min({range.size(), whole.last - range.first, block_trials_ - offset}),
            .draw = static_cast<std::uint32_t>(draws_ > 0 ? index : 0),
            .block = within_draw / block_trials_,
            .offset = offset,
            .segment = index};
  }

  std::uint64_t segment_of(std::uint64_t trial) const {
    if (draws_ == 0)
      return std::upper_bound(segment_ends.begin(), segment_ends.end(), trial) -
             segment_ends.begin();
    return static_cast<std::uint64_t>((__uint128_t{trial + 1} * draws_ - 1) / trials_);
  }

  TrialRange segment(std::uint64_t index) const {
    if (draws_ > 0) return TrialRange{0, trials_}.part(index, draws_);
    return {index == 0 ? 0 : segment_ends.at(index - 1), segment_ends.at(index)};
  }

 private:
  /// The periods in a block, whose states fit in a second-level cache. Seeded results depend on it.
  static constexpr std::uint64_t block_periods = 32768;

  /// Where segments end without probability draws: ten to a decade, evenly spaced on a log scale.
  static constexpr auto segment_ends = [] {
    constexpr std::array<std::uint64_t, 10> decade{100, 125, 160, 200, 250,
                                                   320, 400, 500, 630, 800};
    std::array<std::uint64_t, 120> ends{};
    for (std::size_t k = 0; k < ends.size(); ++k) ends[k] = k < 10 ? decade[k] : 10 * ends[k - 10];
    return ends;
  }();
  static_assert(segment_ends.back() > max_sampled_periods);

  std::uint64_t trials_;
  std::uint64_t draws_;
  std::uint64_t block_trials_;
};

/// The trials that the options' shard runs.
inline TrialRange shard_trials(const Options& options) {
  return TrialRange{0, options.trials}.part(options.shard - 1, options.shards);
}

}  // namespace redoubt::simulate
