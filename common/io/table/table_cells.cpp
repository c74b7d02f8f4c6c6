#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/io/csv_writer.hpp"
#include "common/io/names.hpp"
#include "common/io/table/layout.hpp"
#include "common/io/table/table.hpp"
#include "common/io/table/total_words.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {

namespace {

/// A column that cannot be blank keeps its NULL, for a site or a branch that has this name.
bool null_is_blank(std::string_view mark, const Header& header, std::size_t column) {
  const Heading& heading = header.headings[column];
  if (header.holds_numbers(column)) return true;
  if (!heading.field || heading.required) return false;
  const bool holds_names = heading.field == Field::name ||
                           !(is_detail(*heading.field) || heading.field == Field::status);
  return is_null_mark(mark, holds_names);
}

bool holds_order_lines(const Header& header) {
  const auto column = header.column(Field::demand);
  return column && header.headings[*column].required;
}

}  // namespace

std::string_view Table::text(const Row& row, Column column) const {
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

bool Table::has_only_names() const {
  bool has_numbers = false;
  for (const Heading& heading : header_.headings) {
    if (!heading.field || !is_numeric(*heading.field)) continue;
    if (!text(*heading.field).empty()) return false;
    has_numbers = true;
  }
  return has_numbers;
}

NumberFormat::Result Table::read_number(std::string_view cell, Column column,
                                        const Bounds& bounds) {
  const std::size_t at = position(column);
  const Heading& heading = header_.headings[at];
  if (cell.ends_with(')') && column.is_field())
    cell = problems_.unmarked(cell, field_name(column.field()));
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

std::optional<double> Table::number(Column column, const Bounds& bounds) {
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

std::optional<double> Table::required_number(Field field, const Bounds& bounds) {
  if (!text(field).empty()) return number(field, bounds);
  problems_.add(place(field), "is blank");
  return std::nullopt;
}

std::optional<Coordinates> Table::location() {
  if (text(Field::latitude).empty() && text(Field::longitude).empty()) return std::nullopt;
  const auto latitude = required_number(Field::latitude, bounds::latitude);
  const auto longitude = required_number(Field::longitude, bounds::longitude);
  if (!latitude || !longitude) return std::nullopt;
  figures_.located = true;
  if (std::abs(*latitude) <= 90) return Coordinates{*latitude, *longitude};
  reject(Field::latitude, std::abs(*longitude) <= 90
                              ? "must be from -90 to 90; latitude and longitude look swapped"
                              : "must be from -90 to 90");
  return std::nullopt;
}

bool Table::holds_name(Column column) {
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

std::optional<std::string> Table::define(Field field, NameIndex& index, std::string_view renamed) {
  if (!holds_name(field)) return std::nullopt;
  std::string name = clean_name(renamed.empty() ? text(field) : renamed);
  if (const std::string_view fault = name_fault(name); !fault.empty()) {
    reject(field, fault);
  } else if (is_null_mark(name, true) && holds_order_lines(header_)) {
    reject(field, "is a blank, but an order line needs a name here");
  } else if (const auto earlier = index.find(name)) {
    const auto first = defining_rows_.find({&index, *earlier});
    reject(field, first == defining_rows_.end()
                      ? "is listed in another table too"
                      : fmt::format("is listed twice, first in row {}", first->second));
  } else {
    defining_rows_[{&index, index.add(name)}] = row();
    if (is_null_mark(name, true)) {
      problems_.notify(NoticeKind::blank_figure, place(field),
                       in_quotes(name) +
                           " is taken as a name, but is a blank wherever a name may be left out; "
                           "rename it, or remove the row");
    }
    return name;
  }
  return std::nullopt;
}

void Table::report_unknown(const std::string& where, const NameIndex& index,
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

void Table::reject(Column column, std::string_view cause) {
  problems_.add(place(column), fmt::format("{} {}", in_quotes(text(column)), cause));
}

std::string Table::place(Column column, std::size_t row) const {
  std::string name = column.is_field() ? std::string(field_name(column.field())) : "";
  if (const std::size_t at = position(column); at != absent && header_.headings[at].text != name) {
    const std::string& heading = header_.headings[at].text;
    name = heading.empty() ? std::to_string(at + 1) : in_quotes(heading);
  }
  return fmt::format("{}, row {}, column {}", title(), row, name);
}

}  // namespace redoubt::io
