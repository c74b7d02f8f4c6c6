#pragma once

#include <compare>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "common/io/problem_list.hpp"
#include "common/io/table/source.hpp"

// Styles, and merged and hidden cells, which mean the same in workbooks of either format.

namespace redoubt::io {

/// What a cell's number format says about its value.
struct CellStyle {
  Cell::Kind kind = Cell::Kind::number;
  std::size_t digits = 0;     ///< 3 for the format 000, which shows 7 as 007.
  bool percent_sign = false;  ///< The format adds "%" as text, and so shows 0.5 as 0.5%.
  bool scale_sign = false;    ///< The format adds text such as "k", and so shows 5 as 5k.

  /// The `Cell::text` for a number. A date counts days from 1900, even in a workbook `from_1904`.
  std::string text_of(double number, bool from_1904) const;
};

/// The style of a built-in number format, and of a format code like "0.0%", in .xls or .xlsx.
CellStyle built_in_style(std::size_t id);
CellStyle custom_style(std::string_view code);

/// How messages name a sheet.
std::string sheet_title(const std::string& file, const std::string& sheet, bool hidden);

/// "B7" is column 1, row 7.
struct CellAddress {
  std::size_t column = 0;
  std::size_t row = 0;
  std::strong_ordering operator<=>(const CellAddress&) const = default;
};

struct SheetLayout {
  std::map<CellAddress, CellAddress> merged;  ///< The last cell of each range, by its first.
  std::size_t hidden_rows = 0;
  std::set<std::size_t> hidden_columns, scaled_columns;  ///< As in `Source`.

  /// Adds the column to `scaled_columns` if the style has a `scale_sign`.
  void note_scale(std::size_t column, const CellStyle& style);
  /// Records the columns `first` to `last`, from 0, as hidden, but at most 101 of them.
  void hide_columns(std::size_t first, std::size_t last);
  /// Makes the `Source` of a sheet with this layout, and warns if the sheet or its rows are hidden.
  Source source(const std::string& title, bool sheet_is_hidden, decltype(Source::open) open,
                Problems& problems) const;
};

/// A cell that owns its text, or points to one of the workbook's texts.
struct StoredCell {
  std::size_t column = 0;
  Cell::Kind kind = Cell::Kind::text;
  std::string own_text = {};
  const std::string* shared_text = nullptr;
  CellAddress last = {};  ///< The last cell of its merged range, if it is merged.

  Cell view() const { return {shared_text != nullptr ? *shared_text : own_text, kind}; }
};

struct StoredRow {
  std::size_t number = 0;
  std::vector<StoredCell> cells = {};
};

/// Turns a sheet's `StoredRow`s, given in order, into `Row`s. A merged cell's text is repeated in
/// each row and column that the cell covers.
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
  std::vector<StoredCell> shown_;  // merged cells from above, then the latest row's own cells
};

}  // namespace redoubt::io
