#pragma once

#include "common/io/dates/frequency.hpp"

// Totals whose dates do not all keep a rhythm. Dates are distinct and ascending.

namespace redoubt::io {

/// The lines of one date, without returns.
struct DatedSum {
  int day = 0;
  std::size_t lines = 0;
  double quantity = 0;
};

struct Totals {
  Frequency frequency;         ///< Stray dates are not in it.
  std::optional<int> partial;  ///< The date of a first or last total that covers less.
};

/// Whether the totals leave little of their span uncovered.
bool fills_span(const Frequency& frequency);
/// Whether the dates are so sparse that their quantities are worth adding up.
bool may_be_totals(const std::vector<int>& days);
/// Finds a rhythm that holds but for a few small lines, and for one total such as a month to date.
std::optional<Totals> infer_totals(const std::vector<DatedSum>& sums);
/// Whether a few dates lie far apart, and are shared by lines or evenly spaced as totals would be.
bool resemble_totals(const std::vector<DatedSum>& sums);

}  // namespace redoubt::io
