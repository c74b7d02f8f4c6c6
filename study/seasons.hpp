#pragma once

#include <optional>
#include <string>

#include "common/scenario.hpp"

namespace redoubt::study {

/// Statistics of the total demand per period, over the complete periods of a demand history.
struct Seasons {
  double mean = 0;
  std::size_t busiest = 0;  ///< A position among the history's periods, as is `quietest`.
  std::size_t quietest = 0;
  double variation = 0;  ///< The standard deviation over the mean.
  /// The yearly growth as a share of the mean. With two years or more, each period is compared with
  /// the period a year before, which cancels the seasons. Otherwise it is a least-squares slope.
  double trend = 0;
  bool trend_excludes_seasons = false;
};

/// Returns nothing unless the scenario has a demand history of at least two complete periods.
std::optional<Seasons> seasons_of(const Scenario& scenario);

/// Returns a warning if a past period's demand overloads the design with nothing down. Failing
/// that, it warns of a single failure that the backups absorb at mean demand but not at a peak.
std::optional<std::string> peak_warning(const Scenario& scenario, const Design& recommended);

}  // namespace redoubt::study
