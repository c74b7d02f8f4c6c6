#pragma once

#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "common/io/problems.hpp"
#include "common/io/table/source.hpp"
#include "common/io/workbook/cell_style.hpp"

// Merged and hidden cells, which mean the same in workbooks of either format.

namespace redoubt::io {

/// How messages name a sheet.
std::string sheet_title(const std::string& file, const std::string& sheet, bool hidden);

/// "B7" is column 1, row 7.
struct CellAddress {
  std::size_t column = 0;
  std::size_t row = 0;
  bool operator<(const CellAddress& other) const {
    return std::pair(column, row) < std::pair(other.column, other.row);
  }
};

struct SheetLayout {
  std::map<CellAddress, CellAddress> merged;  ///< The last cell of each range, by its first.
  std::size_t hidden_rows = 0;
  std::set<std::size_t> hidden_columns, scaled_columns;  ///< As in `Source`.

  void note_scale(std::size_t column, const CellStyle& style);
  void hide_columns(std::size_t first, std::size_t last);
  /// Makes the `Source` of a sheet with this layout, and warns if the sheet or its rows are hidden.
  Source source(const std::string& title, bool sheet_is_hidden, decltype(Source::open) open,
                Problems& problems) const;
};

struct StoredCell {
  std::size_t column = 0;
  Cell::Kind kind = Cell::Kind::text;
  std::string own_text = {};
  const std::string* shared_text = nullptr;
  CellAddress last = {};  ///< Of its merged range.

  Cell view() const { return {shared_text != nullptr ? *shared_text : own_text, kind}; }
};

struct StoredRow {
  std::size_t number = 0;
  std::vector<StoredCell> cells = {};
};

/// Takes a sheet's rows in order. A cell that is merged over several rows or columns counts in
/// each.
class RowBuilder {
 public:
  /// `layout` must outlive it.
  RowBuilder(const SheetLayout& layout, std::string title)
      : layout_(layout), title_(std::move(title)) {}

  /// The texts in `row` last until the next call. Throws InputError.
  void build(StoredRow stored, Row& row);

 private:
  const SheetLayout& layout_;
  std::string title_;
  std::vector<StoredCell> shown_;  // the last row, after the merged cells that reach it
};

}  // namespace redoubt::io
