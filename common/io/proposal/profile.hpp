#pragma once

#include <algorithm>
#include <array>
#include <filesystem>
#include <string>
#include <unordered_set>
#include <vector>

#include "common/io/scenario/fields.hpp"

// What the first rows of a file or a sheet look like, before anything is known of its meaning.

namespace redoubt::io {

/// A score of at least this leaves little doubt that a column holds a field.
constexpr int confident_score = 40;

struct ColumnProfile {
  std::string heading;
  std::vector<std::string> words;  ///< From `words_in_heading`.
  std::vector<std::string> cells = {};
  std::unordered_set<std::string> values = {};     ///< The `name_key` of each distinct cell.
  std::size_t filled = 0, numbers = 0, dates = 0;  ///< Counts of cells.
  std::array<int, field_count> scores = {};        ///< From `score_fields`.

  /// Whether `count` is at least 90% of the filled cells.
  bool mostly(std::size_t count) const { return filled > 0 && 10 * count >= 9 * filled; }
  bool is_numeric() const { return mostly(numbers); }
  bool is_unique() const { return mostly(values.size()); }

  int score(Field field) const { return scores[static_cast<std::size_t>(field)]; }
  bool may_be(Field field) const { return score(field) > 0; }
  bool may_be_any(std::initializer_list<Field> fields) const {
    return std::ranges::any_of(fields, [&](Field field) { return may_be(field); });
  }
};

struct TableProfile {
  std::filesystem::path file;
  std::string sheet;  ///< Empty for a text file.
  std::string title;  ///< For messages.
  std::string name;  ///< Of the sheet if there are several, or else of the file without extensions.
  std::vector<ColumnProfile> columns = {};  ///< Those with a heading.
  std::vector<std::size_t> rows = {};       ///< The row numbers of the cells.

  /// The first column with the highest score for `field`; null if none scores `min_score`.
  const ColumnProfile* best_column(Field field, int min_score = 1) const;
  bool may_have(Field field) const { return best_column(field) != nullptr; }
  bool surely_has(Field field) const { return best_column(field, confident_score) != nullptr; }
};

/// Splits a heading into words, each as its `place_key`: "ShipTo2" gives "ship", "to" and "2".
std::vector<std::string> words_in_heading(std::string_view heading);

/// One profile for a text file, or one for each sheet of a workbook. Throws InputError.
std::vector<TableProfile> profile_file(const std::filesystem::path& file);

// Column inference: which fields a column may hold, judged by its heading and its values.

/// How well the words of a heading or a file's name match a field: 100 for the field's own name,
/// less for a synonym or among other words, and 0 for no match.
int keyword_score(const std::vector<std::string>& words, Field field);
/// Sets each of the column's scores to that of its heading, or to 0 where its values do not fit.
void score_fields(ColumnProfile& column);

/// Whether the column may hold a quantity, a cost or a coordinate.
bool may_hold_figures(const ColumnProfile& column);
/// Whether the column may hold names or ids. A column of numbers needs a heading that says so,
/// since two columns of numbers often have values in common by chance.
bool may_hold_names(const ColumnProfile& column);

/// The share of the column's distinct values that occur in `keys`. Returns 0 if that is below 80%,
/// if either column cannot hold names, or if `keys` is not `is_unique`.
double share_listed(const ColumnProfile& column, const ColumnProfile& keys);
/// The largest `share_listed` of `column` in any column of `table`.
double share_listed(const ColumnProfile& column, const TableProfile& table);

}  // namespace redoubt::io
