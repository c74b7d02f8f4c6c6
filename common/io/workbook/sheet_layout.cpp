#include "common/io/workbook/sheet_layout.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/errors.hpp"
#include "common/io/limits.hpp"
#include "common/io/spelling.hpp"
#include "common/io/table/units.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {

std::string CellStyle::text_of(double number, bool from_1904) const {
  constexpr double days_before_1904 = 1462;
  if (kind == Cell::Kind::date && from_1904) number += days_before_1904;
  std::string text = fmt::format("{}", number);
  if (text.size() < digits && std::ranges::all_of(text, is_digit))
    text.insert(0, digits - text.size(), '0');
  if (percent_sign) text += '%';
  return text;
}

CellStyle built_in_style(std::size_t id) {
  const bool date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
                    (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
  if (date) return {Cell::Kind::date};
  return {id == 9 || id == 10 ? Cell::Kind::percent : Cell::Kind::number};
}

CellStyle custom_style(std::string_view code) {
  if (code.size() < 32 && code.find_first_not_of('0') == code.npos)
    return {Cell::Kind::number, code.size()};
  std::string symbols;  // without literal text, colours and currencies
  std::string literal;
  for (std::size_t k = 0; k < code.size(); ++k) {
    if (code[k] == '"' || code[k] == '[') {
      const std::size_t end = std::min(code.size(), code.find(code[k] == '"' ? '"' : ']', k + 1));
      if (code[k] == '"' || code.substr(k).starts_with("[$%"))
        literal += code.substr(k + 1, end - k - 1);
      k = end;
    } else if (code[k] == '\\' || code[k] == '_' || code[k] == '*') {
      if (code[k++] == '\\') literal += code.substr(k, 1);
    } else if (code[k] != '0' || !(symbols.ends_with("s.") || symbols.ends_with("S."))) {
      symbols += code[k];  // but not the fractions of a second in ss.000
    }
  }
  if (symbols.find('%') != symbols.npos) return {Cell::Kind::percent};
  literal = name_key(literal);
  if (literal.find('%') != literal.npos) return {.kind = Cell::Kind::percent, .percent_sign = true};
  // A comma after the digits divides what is shown by 1,000, and then the sign is true.
  const std::size_t last_digit = symbols.find_last_of("0#");
  if (last_digit != symbols.npos && symbols[last_digit + 1] != ',' && unit_implies_scale(literal))
    return {.scale_sign = true};
  const bool date = symbols.find_first_of("dmyhsDMYHS") != symbols.npos &&
                    symbols.find_first_of("0#") == symbols.npos && name_key(symbols) != "standard";
  return {date ? Cell::Kind::date : Cell::Kind::number};
}

std::string sheet_title(const std::string& file, const std::string& sheet, bool hidden) {
  return fmt::format("{}, {}sheet {}", file, hidden ? "hidden " : "", in_quotes(sheet));
}

void SheetLayout::note_scale(std::size_t column, const CellStyle& style) {
  if (style.scale_sign) scaled_columns.insert(std::min(column, limits::columns));
}

void SheetLayout::hide_columns(std::size_t first, std::size_t last) {
  if (first >= limits::columns) return;
  for (std::size_t k = first; k <= std::min(last, first + 100); ++k) hidden_columns.insert(k);
}

Source SheetLayout::source(const std::string& title, bool sheet_is_hidden,
                           decltype(Source::open) open, Problems& problems) const {
  if (sheet_is_hidden)
    problems.notify(NoticeKind::hidden_cells, title,
                    "is hidden, but is read like the other sheets");
  if (hidden_rows > 0) {
    problems.notify(NoticeKind::hidden_cells, title,
                    fmt::format("hidden or filtered rows are read like the others, and it has {}",
                                hidden_rows));
  }
  return {title, std::string(1, Source::no_separator), std::move(open), hidden_columns,
          scaled_columns};
}

void RowBuilder::build(StoredRow stored, Row& row) {
  row.number = stored.number;
  std::erase_if(shown_, [&](const StoredCell& cell) { return cell.last.row < row.number; });
  for (StoredCell& cell : stored.cells) {
    if (cell.view().text.empty()) continue;
    const auto range = layout_.merged.find({cell.column, row.number});
    if (range != layout_.merged.end()) cell.last = range->second;
    shown_.push_back(std::move(cell));
  }
  if (shown_.size() > limits::columns)
    throw InputError(title_ + ": is damaged, since its merged ranges overlap");
  row.cells.clear();
  for (const StoredCell& cell : shown_) {
    const std::size_t end = std::max(cell.column, cell.last.column) + 1;
    if (end > row.cells.size()) row.cells.resize(end);
    for (std::size_t k = cell.column; k < end && row.cells[k].text.empty(); ++k) {
      row.cells[k] = cell.view();
      row.cells[k].spread = k > cell.column;
    }
  }
}

}  // namespace redoubt::io
