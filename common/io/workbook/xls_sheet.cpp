// The cells of one sheet of an .xls file.

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "common/io/workbook/xls.hpp"

namespace redoubt::io {
namespace {

constexpr std::size_t xls_columns = 256;

/// A cell in compact form. A file may list its cells in any order, so all are held at once.
struct XlsCell {
  enum class Type : std::uint8_t { number, shared_text, own_text, boolean, error, uncalculated };

  std::uint16_t row = 0, column = 0, style = 0;
  Type type = Type::number;
  bool may_be_placeholder = false;  // a formula's 0 or "", which may never have been calculated
  std::uint64_t value = 0;          // a number's bits, a text's position, or a code
};

/// Decodes Excel's 4-byte RK form of a number, and returns the bits of the resulting double.
std::uint64_t unpacked_number(std::uint64_t packed) {
  constexpr std::uint64_t in_hundredths = 1, whole = 2;
  const double number = (packed & whole) != 0 ? static_cast<std::int32_t>(packed) >> 2
                                              : std::bit_cast<double>(packed >> 2 << 34);
  return std::bit_cast<std::uint64_t>((packed & in_hundredths) != 0 ? number / 100 : number);
}

std::string xls_error_text(std::uint64_t code) {
  static const std::map<std::uint64_t, std::string> texts{{0x00, "#NULL!"},  {0x07, "#DIV/0!"},
                                                          {0x0F, "#VALUE!"}, {0x17, "#REF!"},
                                                          {0x1D, "#NAME?"},  {0x24, "#NUM!"}};
  return texts.contains(code) ? texts.at(code) : "#N/A";
}

/// All the cells and the layout of the sheet that begins at byte `start` of the workbook's stream.
class XlsSheet {
 public:
  std::vector<XlsCell> cells;  // by row and column
  SheetLayout layout;

  XlsSheet(std::shared_ptr<XlsWorkbook> book, std::size_t start)
      : book_(std::move(book)), calculated_(book_->calculated) {
    XlsRecords records(std::string_view(book_->stream).substr(start));
    while (const auto type = records.next()) {
      read_cells(*type, records);
      read_layout(*type, records);
    }
    std::ranges::stable_sort(cells, {},
                             [](const XlsCell& cell) { return std::pair(cell.row, cell.column); });
  }

  StoredCell stored(const XlsCell& cell) const {
    const Type type = cell.may_be_placeholder && !calculated_ ? Type::uncalculated : cell.type;
    switch (type) {
      case Type::shared_text:
        return {cell.column, Cell::Kind::text, "", &book_->shared_texts[cell.value]};
      case Type::own_text:
        return {cell.column, Cell::Kind::text, "", &texts_[cell.value]};
      case Type::boolean:
        return {cell.column, Cell::Kind::text, cell.value != 0 ? "TRUE" : "FALSE"};
      case Type::error:
        return {cell.column, Cell::Kind::error, xls_error_text(cell.value)};
      case Type::uncalculated:
        return {cell.column, Cell::Kind::uncalculated, "="};
      case Type::number:
        break;
    }
    const auto number = std::bit_cast<double>(cell.value);
    if (!std::isfinite(number)) return {cell.column, Cell::Kind::error, "#NUM!"};
    const CellStyle style = book_->style(cell.style);
    return {cell.column, style.kind, style.text_of(number, book_->from_1904)};
  }

 private:
  using Type = XlsCell::Type;

  XlsCell& add(std::uint16_t row, std::uint16_t column, std::uint16_t style) {
    require_valid_xls(column < xls_columns);
    layout.note_scale(column, book_->style(style));
    return cells.emplace_back(XlsCell{row, column, style});
  }

  /// Adds a cell with the row, column and style that the record starts with.
  XlsCell& add(XlsRecords& records) {
    const std::size_t row = records.number(2), column = records.number(2);
    return add(row, column, records.number(2));
  }

  void set_text(XlsCell& cell, std::string text) {
    cell.type = Type::own_text;
    cell.value = texts_.size();
    texts_.push_back(std::move(text));
  }

  void read_cells(XlsRecord type, XlsRecords& records) {
    if (type == XlsRecord::number) {
      XlsCell& cell = add(records);
      cell.value = records.number(8);
    } else if (type == XlsRecord::packed_number || type == XlsRecord::packed_numbers) {
      const std::size_t row = records.number(2);
      std::size_t column = records.number(2);
      do {
        XlsCell& cell = add(row, column++, records.number(2));
        cell.value = unpacked_number(records.number(4));
      } while (records.bytes_left() >= 6);
    } else if (type == XlsRecord::shared_label) {
      XlsCell& cell = add(records);
      cell.type = Type::shared_text;
      cell.value = records.number(4);
      require_valid_xls(cell.value < book_->shared_texts.size());
    } else if (type == XlsRecord::label || type == XlsRecord::rich_label) {
      XlsCell& cell = add(records);
      set_text(cell, records.text(2, book_->code_page));
    } else if (type == XlsRecord::boolean_or_error) {
      XlsCell& cell = add(records);
      cell.value = records.number(1);
      cell.type = records.number(1) != 0 ? Type::error : Type::boolean;
    } else if (type == XlsRecord::formula || type == XlsRecord::formula_of_biff3 ||
               type == XlsRecord::formula_of_biff4) {
      read_formula(add(records), records);
    } else if (type == XlsRecord::formula_text && !cells.empty() &&
               cells.back().type == Type::uncalculated) {
      set_text(cells.back(), records.text(2, book_->code_page));
    }
  }

  /// Stores a formula's saved result in `cell`. An empty text, or a 0 with a request to
  /// recalculate, may be a placeholder from a program that cannot calculate.
  void read_formula(XlsCell& cell, XlsRecords& records) {
    constexpr std::uint64_t recalculate = 3, no_number = 0xFFFF;
    enum Result { text, boolean, error, empty_text };
    const std::uint64_t saved = records.number(8), flags = records.number(2), result = saved & 0xFF;
    if (saved >> 48 != no_number) {
      cell.value = saved;
      cell.may_be_placeholder = saved == 0 && (flags & recalculate) != 0;
    } else if (result == boolean || result == error) {
      cell.type = result == error ? Type::error : Type::boolean;
      cell.value = saved >> 16 & 0xFF;
    } else if (result == empty_text) {
      set_text(cell, "");
      cell.may_be_placeholder = true;
    } else {
      cell.type = Type::uncalculated;  // until the record with its text
    }
    calculated_ = calculated_ || !cell.may_be_placeholder;
  }

  void read_layout(XlsRecord type, XlsRecords& records) {
    constexpr std::uint64_t row_hidden = 0x20, column_hidden = 1;
    if (type == XlsRecord::row) {
      records.skip(12);
      if ((records.number(2) & row_hidden) != 0) ++layout.hidden_rows;
    } else if (type == XlsRecord::column_info) {
      const std::size_t first = records.number(2), last = records.number(2);
      records.skip(4);
      if ((records.number(2) & column_hidden) != 0) layout.hide_columns(first, last);
    } else if (type == XlsRecord::merged_cells) {
      for (std::size_t left = records.number(2); left > 0; --left) {
        const std::size_t top = records.number(2) + 1, bottom = records.number(2) + 1;
        const std::size_t first = records.number(2), last = records.number(2);
        layout.merged[{first, top}] = {std::min(last, xls_columns - 1), bottom};
      }
    }
  }

  std::shared_ptr<XlsWorkbook> book_;
  std::vector<std::string> texts_;
  bool calculated_;
};

class XlsReader final : public RowReader {
 public:
  XlsReader(std::shared_ptr<const XlsSheet> sheet, const std::string& title)
      : sheet_(std::move(sheet)), builder_(sheet_->layout, title) {}

  bool next(Row& row) override {
    const std::vector<XlsCell>& cells = sheet_->cells;
    if (next_ == cells.size()) return false;
    const std::size_t index = cells[next_].row;
    StoredRow stored{index + 1};
    for (; next_ < cells.size() && cells[next_].row == index; ++next_) {
      // Of a cell that is written twice, a spreadsheet shows the later value.
      if (!stored.cells.empty() && stored.cells.back().column == cells[next_].column)
        stored.cells.pop_back();
      stored.cells.push_back(sheet_->stored(cells[next_]));
    }
    builder_.build(std::move(stored), row);
    return true;
  }

 private:
  std::shared_ptr<const XlsSheet> sheet_;
  RowBuilder builder_;
  std::size_t next_ = 0;
};

}  // namespace

Source xls_sheet_source(const std::shared_ptr<XlsWorkbook>& workbook,
                        const XlsWorkbook::Sheet& sheet, Problems& problems) {
  const auto read = std::make_shared<const XlsSheet>(workbook, sheet.start);
  const auto open = [read, title = sheet.title](char) {
    return std::make_unique<XlsReader>(read, title);
  };
  return read->layout.source(sheet.title, sheet.hidden, open, problems);
}

}  // namespace redoubt::io
