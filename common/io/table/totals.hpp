#pragma once

#include <cmath>
#include <cstddef>
#include <string_view>

// Spreadsheets mix totals rows with their data. The reader deals with them in three steps:
// 1. table_subtotals.cpp leaves out subtotals that add up under any label.
// 2. `TotalRowFinder` leaves out rows that have a word for totals and add up.
// 3. `TotalsCheck` reports the remaining rows that look like totals, but removes none.
// This header has what they share.

namespace redoubt::io {

/// A number of rows, and the sum of their amounts.
struct RowSum {
  std::size_t rows = 0;
  double amount = 0;

  void add(double more) {
    ++rows;
    amount += more;
  }
};

/// An ordinary row often equals the sum of two or three others, but seldom of this many.
constexpr std::size_t rows_beyond_chance = 4;

/// Relative tolerances for an exact total, and for a total rounded separately from its rows.
constexpr double exact_total_tolerance = 1e-9, rounded_total_tolerance = 2e-3;

/// Whether `value` differs from `reference` by no more than the share `tolerance` of it.
inline bool is_within(double tolerance, double value, double reference) {
  return std::abs(value - reference) <= tolerance * std::abs(reference);
}

/// Whether a name is only a word for totals, as "Total", "Sous-total" and "Summe" are.
bool labels_totals(std::string_view name);

enum class Mention {
  none,
  ambiguous,  ///< The word has other meanings too, as "Somme", "all" and "*" have.
  plain,
};

/// Whether a name starts or ends with a word for totals, as "West total" does. It is quick enough
/// to run on every cell.
Mention mention_of_totals(std::string_view name);

}  // namespace redoubt::io
