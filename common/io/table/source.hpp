#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace redoubt::io {

struct Cell {
  /// CSV holds only text; a workbook knows more.
  enum class Kind { text, number, percent, date, error, uncalculated };
  std::string_view text;  ///< UTF-8. A number or percent is written plainly, as 0.025.
  Kind kind = Kind::text;
};

struct Row {
  std::size_t number = 0;  ///< From 1, as a spreadsheet shows it.
  std::vector<Cell> cells;
};

class RowReader {
 public:
  virtual ~RowReader() = default;
  /// False at the end. The cells' text lasts until the next call. Throws InputError on damage.
  virtual bool next(Row& row) = 0;
};

/// A file or a sheet, which can be read from its start any number of times.
struct Source {
  static constexpr char no_separator = '\0';

  std::string title;       ///< How messages name it.
  std::string separators;  ///< Those that it may use, likeliest first; `no_separator` for a sheet.
  std::function<std::unique_ptr<RowReader>(char separator)> open;
};

}  // namespace redoubt::io
