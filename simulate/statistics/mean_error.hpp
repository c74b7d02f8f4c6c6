#pragma once

#include "simulate/statistics/tally.hpp"

namespace redoubt::simulate {

/// Estimates the standard error of the mean from segments of trials. Where each segment is a
/// probability draw, its trials are not independent, and a one-way analysis of variance separates
/// the variance between draws from that within them.
class MeanError {
 public:
  explicit MeanError(bool segments_are_draws) : draws_(segments_are_draws) {}

  void add(const Moments& segment);

  double trials() const { return trials_; }
  /// Of the cost less the normal cost.
  double mean() const { return static_cast<double>(sum_ / trials_); }
  /// The variance of the expected cost from draw to draw; 0 without draws.
  double between_variance() const;
  double std_error() const;

 private:
  double within_variance() const;

  bool draws_;
  double segments_ = 0;
  double trials_ = 0;
  double squared_trials_ = 0;
  long double sum_ = 0;
  long double squares_ = 0;
  long double squares_of_means_ = 0;  // each weighted by its trials
};

}  // namespace redoubt::simulate
