#pragma once

#include <cstddef>
#include <string_view>

// The words for a totals row in the main European languages.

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

/// Whether a name is no more than such a word, as "Total", "Sous-total" and "Summe" are.
bool labels_totals(std::string_view name);

enum class Mention {
  none,
  doubtful,  ///< The word is also a place or an everyday one, as "Somme", "all" and "*" are.
  plain,
};

/// Whether a name starts or ends with such a word, as "West total" does. It runs on each cell.
Mention mention_of_totals(std::string_view name);

}  // namespace redoubt::io
