#pragma once

#include <atomic>
#include <memory>

#include "common/stopwatch.hpp"
#include "optimize/options.hpp"
#include "optimize/result.hpp"

namespace redoubt::optimize::realized {

/// Shares the user's time limit among the stages of a search. It must outlive its stop checks.
class TimeBudget {
 public:
  explicit TimeBudget(const Options& options) : options_(options), limit_(options.time_limit) {}

  /// A budget on the same clock that ends after this share of the time now left.
  TimeBudget part(double share) const {
    TimeBudget shorter = *this;
    shorter.limit_ = due_after(share);
    return shorter;
  }

  /// Stops when the user does, or once this share of the time now left has passed.
  StopCheck stop_after(double share) {
    return [this, due = due_after(share)] {
      if (stop_requested(options_.should_stop)) return true;
      const bool late = seconds() >= due;
      if (late) *cut_short_ = true;
      return late;
    };
  }

  double seconds() const { return stopwatch_.seconds(); }

  /// How a search without a proof has ended.
  Status status() const {
    if (stop_requested(options_.should_stop)) return Status::interrupted;
    return *cut_short_ ? Status::time_limit : Status::heuristic;
  }

 private:
  /// The time on the clock at which this share of the time now left will have passed.
  double due_after(double share) const {
    const double now = seconds();
    return now + share * (limit_ - now);
  }

  const Options& options_;
  double limit_;
  Stopwatch stopwatch_;
  std::shared_ptr<std::atomic<bool>> cut_short_ = std::make_shared<std::atomic<bool>>();
};

}  // namespace redoubt::optimize::realized
