#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/io/csv_writer.hpp"
#include "common/io/spelling.hpp"
#include "common/io/table/layout.hpp"
#include "common/io/table/table_reader.hpp"
#include "common/io/table/totals.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {

namespace {

/// Whether NULL means a blank in this column. In a required column of names it is a name.
bool null_is_blank(std::string_view mark, const Header& header, std::size_t column) {
  const Heading& heading = header.headings[column];
  if (header.holds_numbers(column)) return true;
  if (!heading.field || heading.required) return false;
  return is_null_mark(mark, heading.type == ColumnType::key || heading.type == ColumnType::name);
}

}  // namespace

std::string_view TableReader::text(const Row& row, Column column) const {
  const std::size_t at = position(column);
  if (at >= row.cells.size()) return {};
  std::string_view cell = row.cells[at].text;
  const auto plain = [](char byte) { return is_letter(byte) || is_digit(byte); };
  if (cell.empty() || (plain(cell.front()) && plain(cell.back()) && !is_null_mark(cell)))
    return cell;
  cell = trim(cell);
  if (is_null_mark(cell) && null_is_blank(cell, header_, at)) return {};
  // Exports write ="007" to keep Excel from dropping the zeros.
  const bool wrapped = header_.separator != Source::no_separator && cell.starts_with("=\"") &&
                       cell.find('"', 2) == cell.size() - 1;
  if (wrapped) return trim(cell.substr(2, cell.size() - 3));
  return without_formula_guard(cell);
}

bool TableReader::has_only_names() const {
  bool has_numbers = false;
  for (const Heading& heading : header_.headings) {
    if (!heading.field || !holds_number(heading.type)) continue;
    if (!text(*heading.field).empty()) return false;
    has_numbers = true;
  }
  return has_numbers;
}

/// Parses the current row's `cell`, applying its column's scale or percent unit. Adds no problem.
NumberFormat::Result TableReader::read_number(std::string_view cell, Column column,
                                              const Bounds& bounds) {
  const std::size_t at = position(column);
  const Heading& heading = header_.headings[at];
  if (cell.ends_with(')') && column.is_field())
    cell = problems_.unmarked(cell, catalog_[column.field()].name);
  const bool in_percent = heading.unit == "%" && !header_.matrix && !heading.scale;
  if (!heading.scale) return numbers_->read({cell, row_.cells[at].kind}, row(), bounds, in_percent);
  const double scale = *heading.scale;
  Bounds unscaled = bounds;
  unscaled.min = std::min(bounds.min / scale, bounds.max / scale);
  unscaled.max = std::max(bounds.min / scale, bounds.max / scale);
  auto result = numbers_->read({cell, row_.cells[at].kind}, row(), unscaled);
  if (!result.value) return {std::nullopt, fmt::format("times {} {}", scale, result.remark)};
  if (std::isfinite(*result.value))
    result.value = std::clamp(*result.value * scale, bounds.min, bounds.max) + 0.0;
  return result;
}

std::optional<double> TableReader::number(Column column, const Bounds& bounds) {
  const std::string_view cell = text(column);
  if (cell.empty()) {
    if (column.is_field() && has(column.field())) ++blanks_[position(column)];
    return std::nullopt;
  }
  const auto [value, remark] = read_number(cell, column, bounds);
  if (!value) {
    reject(column, remark);
  } else if (!remark.empty()) {
    problems_.notify(NoticeKind::number_format, place(column), in_quotes(cell) + ' ' + remark);
  }
  if (value && column.is_field() && column.field() == summed_ && std::isfinite(*value))
    figures_.amount = *value;
  return value;
}

std::optional<double> TableReader::required_number(Field field, const Bounds& bounds) {
  if (!text(field).empty()) return number(field, bounds);
  problems_.add(place(field), "is blank");
  return std::nullopt;
}

bool TableReader::holds_name(Column column) {
  if (text(column).empty()) {
    const bool totals = std::ranges::any_of(row_.cells, [&](const Cell& cell) {
      return !problems_.full() && labels_totals(cell.text);
    });
    problems_.add(place(column),
                  totals ? "is blank in what looks like a totals row; remove the row" : "is blank");
    return false;
  }
  const std::string_view fault = cell_fault(row_.cells[position(column)]);
  if (!fault.empty()) reject(column, fault);
  return fault.empty();
}

void TableReader::report_unknown(const std::string& where, const NameIndex& index,
                                 std::string_view name) {
  if (!index.complete()) return;
  const std::string entry = fmt::format("{} is not a {}", in_quotes(name), index.kind());
  if (unknown_names_.contains(entry)) return;
  if (problems_.full()) return problems_.add(where, entry);
  unknown_names_.insert(entry);
  const bool totals = labels_totals(name) || mention_of_totals(name) == Mention::plain;
  problems_.add(
      where, entry + (totals ? "; remove totals from the table" : suggestion(name, index.names())));
}

void TableReader::reject(Column column, std::string_view cause) {
  problems_.add(place(column), fmt::format("{} {}", in_quotes(text(column)), cause));
}

std::string TableReader::place(Column column, std::size_t row) const {
  std::string name = column.is_field() ? std::string(catalog_[column.field()].name) : "";
  if (const std::size_t at = position(column); at != absent && header_.headings[at].text != name) {
    const std::string& heading = header_.headings[at].text;
    name = heading.empty() ? std::to_string(at + 1) : in_quotes(heading);
  }
  return fmt::format("{}, row {}, column {}", title(), row, name);
}

}  // namespace redoubt::io
