#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace redoubt::io {

struct Cell {
  /// CSV holds only text; a workbook knows more.
  enum class Kind { text, number, percent, date, error, uncalculated, unreadable };
  std::string_view text;  ///< UTF-8. A number or percent is written plainly, as 0.025.
  Kind kind = Kind::text;
  bool spread = false;  ///< The cell is merged with the cell on its left, and repeats its text.
};

struct Row {
  std::size_t number = 0;  ///< From 1, as a spreadsheet shows it.
  std::vector<Cell> cells;
  bool spans_lines = false;  ///< In a text file, a quoted cell holds a line break.
};

class RowReader {
 public:
  virtual ~RowReader() = default;
  /// Reads the next row, and returns false at the end. The cells' text lasts until the next call.
  /// Throws InputError if the file is damaged.
  virtual bool next(Row& row) = 0;
};

/// A file or a sheet, which can be read from its start any number of times.
struct Source {
  static constexpr char no_separator = '\0';

  std::string title;       ///< How messages name the file or sheet.
  std::string separators;  ///< Possible separators, likeliest first; `no_separator` for a sheet.
  std::function<std::unique_ptr<RowReader>(char separator)> open;
  std::set<std::size_t> hidden_columns = {};
  /// The columns whose format shows thousands or millions.
  std::set<std::size_t> scaled_columns = {};
};

/// A row's position in a file, for messages: "towns.csv, row 7".
inline std::string row_position(const std::string& title, std::size_t row) {
  return title + ", row " + std::to_string(row);
}

}  // namespace redoubt::io
