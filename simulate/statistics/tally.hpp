#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "common/failure_states.hpp"
#include "simulate/pricing/outcome.hpp"
#include "simulate/results.hpp"
#include "simulate/statistics/cost_histogram.hpp"

namespace redoubt::simulate {

/// What a tally must know before its first trial.
struct TallyShape {
  std::size_t warehouses = 0;
  std::vector<std::size_t> group_of_branch;
  double normal_cost = 0;   ///< Of a trial with nothing down.
  double cost_bound = 1;    ///< No trial at the mean demand costs more. Above 0.
  double demand_bound = 1;  ///< A period's mean demand. Above 0.
  bool operator==(const TallyShape&) const = default;
};

/// The number of some trials, and the sums of x and x^2, where x is a cost minus the normal cost.
struct Moments {
  double trials = 0;
  long double sum = 0;
  long double squares = 0;
};

/// Everything that is added up over trials, in memory that does not grow with their number. Each
/// value is rounded to fixed point by itself and then summed as an integer, so any split of the
/// trials over threads, ranks, shards and restarts gives the same tally, bit for bit.
class Tally {
 public:
  explicit Tally(TallyShape shape);

  /// Records `count` equal trials. Also pass their periods to `add_periods` and
  /// `add_short_periods`.
  void add_trials(std::uint64_t segment, double cost, bool short_of_demand,
                  std::span<const IndexedAmount> losses, std::uint64_t count);
  /// Records `count` equal periods, or equal clusters of failures within periods.
  void add_periods(std::span<const Outage> outages, const Outcome& outcome, std::uint64_t count);
  void add_short_periods(std::uint64_t count) { sums_[short_periods_at] += count; }
  /// Adds a tally of the same shape.
  void merge(const Tally& other);

  const TallyShape& shape() const { return shape_; }
  const CostHistogram& histogram() const { return histogram_; }
  std::uint64_t trials() const;
  std::map<std::uint64_t, Moments> segments() const;
  double short_trials() const { return static_cast<double>(sums_[short_trials_at]); }
  double short_periods() const { return static_cast<double>(sums_[short_periods_at]); }
  double unserved() const;
  CostGap mean_gap() const;
  double down_periods(std::size_t warehouse) const {
    return static_cast<double>(sums_[down_at + warehouse]);
  }
  double short_periods_of(std::size_t branch) const {
    return static_cast<double>(sums_[group_at(shape_.group_of_branch[branch])]);
  }
  /// The branch's unserved units in all trials, divided by its mean demand in a period.
  double unserved_of(std::size_t branch) const;

  /// The tally serialized, for another rank, a checkpoint or a shard.
  Words words() const;
  /// Throws InputError, naming `source`, for damaged words.
  static Tally from_words(std::span<const std::uint64_t> words, const std::string& source);

 private:
  // `sums_` holds these, then each warehouse's periods down, then two sums for each group.
  enum Position : std::size_t {
    short_trials_at,
    short_periods_at,
    unserved_at,
    gap_at,
    down_at = gap_at + 4
  };
  std::size_t group_at(std::size_t group) const { return down_at + shape_.warehouses + 2 * group; }
  struct SegmentSums {
    std::uint64_t trials = 0;
    Wide sum = 0;
    Wide squares = 0;
  };
  SegmentSums& segment_sums(std::uint64_t segment);

  TallyShape shape_;
  CostHistogram histogram_;
  std::map<std::uint64_t, SegmentSums> segments_;
  std::vector<Wide> sums_;
};

/// The figures of a tally that holds at least one trial.
Summary summarize(const Tally& tally, const Options& options);

/// Fills every sampled part of `results` from a tally. It needs no scenario, so it serves a merge.
void record_tally(const Tally& tally, Results& results);

/// Whether half the width of the mean's confidence interval is at most `precision` times the mean,
/// and a worst case too rare to have been drawn could not move the mean by more than that.
bool precise_enough(const Tally& tally, const Options& options, double precision);

}  // namespace redoubt::simulate
