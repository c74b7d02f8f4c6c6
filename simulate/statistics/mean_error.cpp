#include "simulate/statistics/mean_error.hpp"

#include <algorithm>
#include <cmath>

namespace redoubt::simulate {

void MeanError::add(const Moments& segment) {
  segments_ += 1;
  trials_ += segment.trials;
  squared_trials_ += segment.trials * segment.trials;
  sum_ += segment.sum;
  squares_ += segment.squares;
  squares_of_means_ += segment.sum * segment.sum / segment.trials;
}

double MeanError::within_variance() const {
  // With one trial in each draw, the trials are independent and the levels cannot be told apart.
  const bool two_levels = draws_ && trials_ > segments_;
  const long double explained = two_levels ? squares_of_means_ : sum_ * sum_ / trials_;
  const double freedom = trials_ - (two_levels ? segments_ : 1);
  return freedom > 0 ? std::max(0.0, static_cast<double>(squares_ - explained) / freedom) : 0;
}

double MeanError::between_variance() const {
  if (!draws_ || segments_ < 2 || trials_ == segments_) return 0;
  const auto between = static_cast<double>(squares_of_means_ - sum_ * sum_ / trials_);
  const double weight = trials_ - squared_trials_ / trials_;
  return std::max(0.0, (between - (segments_ - 1) * within_variance()) / weight);
}

double MeanError::std_error() const {
  return std::sqrt(between_variance() * squared_trials_ / (trials_ * trials_) +
                   within_variance() / trials_);
}

}  // namespace redoubt::simulate
