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

/// Consecutive trials that are sampled together. They lie within one block and one segment.
struct Stretch {
  std::uint64_t first = 0;  ///< The number of its first trial in the run.
  std::uint64_t trials = 0;
  std::uint32_t draw = 0;    ///< Its probability draw; 0 without any.
  std::uint64_t block = 0;   ///< Within the draw.
  std::uint64_t offset = 0;  ///< The trials of the block that come before it.
  std::uint64_t segment = 0;
};

/// Divides a run's trials, by the options alone. Random streams start afresh in each *block*. Sums
/// are kept for each *segment*. That is a probability draw where there are any. Otherwise segments
/// end after 100, 125, 160, ... trials, where convergence is shown.
class Schedule {
 public:
  explicit Schedule(const Options& options);

  std::uint64_t block_trials() const { return block_trials_; }
  /// The longest chunk with which `range` begins. It must not be empty.
  Stretch stretch_at(TrialRange range) const;
  std::uint64_t segment_of(std::uint64_t trial) const;
  TrialRange segment(std::uint64_t index) const;

 private:
  std::uint64_t trials_;
  std::uint64_t draws_;
  std::uint64_t block_trials_;
};

/// The trials that the options' shard runs.
inline TrialRange shard_trials(const Options& options) {
  return TrialRange{0, options.trials}.part(options.shard - 1, options.shards);
}

}  // namespace redoubt::simulate
