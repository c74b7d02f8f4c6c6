#pragma once

#include <cstdint>

#include "simulate/options.hpp"

namespace redoubt::simulate {

/// Trials `first` to `last` - 1.
struct TrialRange {
  std::uint64_t first = 0;
  std::uint64_t last = 0;
  std::uint64_t size() const { return last - first; }
  /// One of `parts` nearly equal parts, counted from 0.
  TrialRange part(std::uint64_t index, std::uint64_t parts) const;
};

/// Consecutive trials within one block and one segment.
struct Stretch {
  std::uint64_t first = 0;  ///< The number of its first trial in the run.
  std::uint64_t trials = 0;
  std::uint32_t draw = 0;
  std::uint64_t block = 0;   ///< Within the draw.
  std::uint64_t offset = 0;  ///< The trials of the block that come before it.
  std::uint64_t segment = 0;
};

/// Where each trial's randomness comes from, which depends on the options alone. Random streams
/// start afresh in each *block*. Sums are kept for each *segment*: a probability draw where there
/// are any, else a rung of the ladder 100, 125, 160, ... on which convergence is shown.
class Schedule {
 public:
  explicit Schedule(const Options& options);

  std::uint64_t block_trials() const { return block_trials_; }
  /// The longest stretch at the start of a range that is not empty.
  Stretch stretch_at(TrialRange range) const;
  std::uint64_t segment_of(std::uint64_t trial) const;
  TrialRange segment(std::uint64_t index) const;

 private:
  std::uint64_t trials_;
  std::uint64_t draws_;
  std::uint64_t block_trials_;
};

/// Where a rung of the convergence ladder ends.
std::uint64_t ladder_end(std::uint64_t rung);

/// The trials that the options' shard runs.
inline TrialRange shard_trials(const Options& options) {
  return TrialRange{0, options.trials}.part(options.shard - 1, options.shards);
}

}  // namespace redoubt::simulate
