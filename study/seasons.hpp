#pragma once

#include <optional>
#include <string>

#include "common/scenario.hpp"

namespace redoubt::study {

/// All demand, over the whole periods of a history.
struct Seasons {
  double mean = 0;
  std::size_t busiest = 0;
  std::size_t quietest = 0;
  double variation = 0;  ///< The standard deviation over the mean.
  /// The slope of a least-squares line, for a year and over the mean. With two years or more, each
  /// period is set against the one a year before, so that seasons do not pass for a trend.
  double trend = 0;
  bool trend_excludes_seasons = false;
};

/// Nothing with fewer than two whole periods.
std::optional<Seasons> seasons_of(const Scenario& scenario);

/// A sentence, if some period of the history would not fit the design even with nothing down, or
/// else in a single failure that fits at the mean demand.
std::optional<std::string> peak_warning(const Scenario& scenario, const Design& recommended);

}  // namespace redoubt::study
