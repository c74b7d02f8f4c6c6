#include "simulate/analysis/term_check.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace redoubt::simulate {
namespace {

/// Whether Chernoff's bound shows that a sample mean lies `distance` or more to the `side` (1 or
/// -1) of the true mean with a probability below `chance`. Every exponential tilt gives a valid
/// bound, so a coarse search is enough.
bool too_unlikely(const PaperTerm& term, const FailureSample& sample, double side, double distance,
                  double variance, double chance) {
  const double needed = -std::log(chance) / static_cast<double>(sample.trials);
  for (int step = 64; step >= -1600; --step) {
    const double tilt = distance / variance * std::exp2(step / 8.0);
    double rate = tilt * distance;
    if (rate < needed) return false;
    for (std::size_t w = 0; w < sample.probability.size(); ++w) {
      const double p = sample.probability[w];
      const double tilted = tilt * side * term.added_by_failure[w];
      if (p > 0) rate -= std::log1p(p * std::expm1(tilted)) - p * tilted;
    }
    if (rate > needed) return true;
  }
  return false;
}

}  // namespace

Check check_term(const PaperTerm& term, const FailureSample& sample, double expected,
                 double false_alarm) {
  const auto trials = static_cast<double>(sample.trials);
  Check check{.expected = expected, .observed = term.normal};
  double variance = 0;
  for (std::size_t w = 0; w < sample.down.size(); ++w) {
    const double added = term.added_by_failure[w];
    check.observed += added * (static_cast<double>(sample.down[w]) / trials);
    variance += added * added * sample.probability[w] * (1 - sample.probability[w]);
  }
  check.std_error = std::sqrt(variance / trials);

  const double difference = check.observed - expected;
  const double rounding = 1e-9 * std::max({std::abs(expected), check.observed, term.normal});
  const double distance = std::abs(difference) - rounding;
  if (distance <= 0) return check;
  const double side = std::copysign(1.0, difference);
  check.z =
      variance > 0 ? difference / check.std_error : side * std::numeric_limits<double>::infinity();
  check.passed =
      variance > 0 && (std::abs(check.z) < 3 ||
                       !too_unlikely(term, sample, side, distance, variance, false_alarm / 2));
  return check;
}

}  // namespace redoubt::simulate
