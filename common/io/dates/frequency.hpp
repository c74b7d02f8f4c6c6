#pragma once

#include <map>
#include <vector>

#include "common/io/dates/date.hpp"

// Recognizes order lines that are totals for a week, a month or the like. A date is a day number as
// in `Days`, and every list of dates here is distinct and ascending.

namespace redoubt::io {

/// Dates that come at regular intervals, as those of weekly or monthly totals do.
struct Frequency {
  std::map<int, Days> covered;  ///< By date, the days that it stands for.
  std::string dates;            ///< For messages, such as "at the end of a month".
  std::string interval;         ///< For messages, such as "month".
  bool at_edges = false;        ///< All dates start or end a month, which is seldom chance.
};

/// Finds whether the dates recur by weeks, months, their multiples, half months or fiscal months. A
/// date may be moved by a weekend or a holiday, and some dates may be missing.
std::optional<Frequency> infer_frequency(const std::vector<int>& days);

/// The count and total quantity of one date's order lines, leaving out negative quantities.
struct DatedSum {
  int day = 0;
  std::size_t lines = 0;
  double quantity = 0;
};

struct DatedTotals {
  Frequency frequency;         ///< It omits dates that were dropped as too small for totals.
  std::optional<int> partial;  ///< The date of a first or last total for part of an interval.
};

/// Whether the totals cover at least three quarters of the days from their first to their last.
bool fills_span(const Frequency& frequency);
/// A quick test before `infer_totals`: whether the dates are sparse, or mostly on one weekday.
bool may_be_totals(const std::vector<int>& days);
/// Finds a frequency of the dates, allowing for a few other dates with small quantities and for one
/// partial total, such as a month to date.
std::optional<DatedTotals> infer_totals(const std::vector<DatedSum>& sums);
/// Whether there are 2 to 12 dates, on average a week or more apart, that are about evenly spaced
/// or mostly have several order lines each.
bool resemble_totals(const std::vector<DatedSum>& sums);

}  // namespace redoubt::io
