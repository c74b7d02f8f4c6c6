#pragma once

#include <map>
#include <vector>

#include "common/io/dates/date.hpp"

// Recognizes lines that are totals for a week, a month or the like. All lists of dates here are
// distinct and ascending.

namespace redoubt::io {

/// Dates that come at regular intervals, as those of weekly or monthly totals do.
struct Frequency {
  std::map<int, Days> covered;  ///< By date, the days that it stands for.
  std::string dates;            ///< "at the end of a month".
  std::string interval;         ///< "month".
  bool at_edges = false;        ///< All dates start or end a month, which is seldom chance.
};

/// Finds weeks, months, their multiples, half months and fiscal months. A date may be moved by a
/// weekend or a holiday, and some may be missing.
std::optional<Frequency> infer_frequency(const std::vector<int>& days);

/// The lines of one date that are not negative.
struct DatedSum {
  int day = 0;
  std::size_t lines = 0;
  double quantity = 0;
};

struct DatedTotals {
  Frequency frequency;         ///< Stray dates are not in it.
  std::optional<int> partial;  ///< The date of a first or last total that covers less.
};

/// Whether the totals leave little of their span uncovered.
bool fills_span(const Frequency& frequency);
/// Whether the dates are so sparse that their quantities are worth adding up.
bool may_be_totals(const std::vector<int>& days);
/// Finds a frequency that holds but for a few small lines and one partial total, such as a month to
/// date.
std::optional<DatedTotals> infer_totals(const std::vector<DatedSum>& sums);
/// Whether a few dates lie far apart, and are shared by lines or evenly spaced as totals would be.
bool resemble_totals(const std::vector<DatedSum>& sums);

}  // namespace redoubt::io
