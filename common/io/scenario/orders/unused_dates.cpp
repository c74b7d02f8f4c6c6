#include "common/io/scenario/orders/date_column.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <tuple>

#include "common/io/dates/time_words.hpp"
#include "common/io/names.hpp"
#include "common/io/table/totals.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// The unit of time that a heading's key names, if any. Without one, "3" or "W1" is not a date.
std::optional<DateUnit> unit_in_heading(std::string key) {
  constexpr std::array<std::tuple<DateUnit, std::string_view, std::string_view>, 5> words{{
      {DateUnit::day, time_nouns::day, "date dt dayofmonth dayofyear fecha data"},
      {DateUnit::week, time_nouns::week, "kw cw kalenderwoche"},
      {DateUnit::month, time_nouns::month, "yearmonth period periode période periodo"},
      {DateUnit::quarter, time_nouns::quarter, "kwartaal"},
      {DateUnit::year, time_nouns::year, "fy"},
  }};
  if (key.ends_with("date") || key.ends_with("datum") || key.starts_with("date"))
    return DateUnit::day;
  for (const std::string_view start : {"fiscal", "calendar", "order", "sales", "posting", "ship"}) {
    if (key.starts_with(start)) key.erase(0, start.size());
  }
  for (const std::string_view end : {"number", "num", "no", "nr", "id", "key", "name"}) {
    if (key.size() > end.size() + 2 && key.ends_with(end)) key.resize(key.size() - end.size());
  }
  for (const auto& [unit, nouns, others] : words) {
    if (is_among(key, nouns) || is_among(key, others)) return unit;
  }
  return std::nullopt;
}

/// How many days the cell stands for; 0 if it is no date.
int days_in_cell(const Cell& cell, std::optional<DateUnit> unit) {
  const std::string_view text = trim(cell.text);
  const bool is_figure = cell.kind != Cell::Kind::date && is_number(text);
  if (is_figure && !unit) return 0;
  if (is_figure && unit == DateUnit::day && text.size() <= 3) return 1;
  const bool is_name = text.size() >= 3 && std::ranges::none_of(text, is_digit);  // of a month
  const auto year = unit || is_name ? std::optional(unknown_year) : std::nullopt;
  const bool needs_unit = is_figure && text.size() <= 6;
  for (const auto& days :
       parse_date(text, year, needs_unit ? unit.value_or(DateUnit::day) : DateUnit::day)) {
    if (days) return days->count();
  }
  return 0;
}

struct UnusedColumn {
  std::size_t position;
  std::optional<DateUnit> unit;
  std::size_t filled = 0, dates = 0;
  int longest = 0;
  bool has_digits = false;
};

}  // namespace

void warn_of_unused_dates(const Table& table, const DateColumn& dates, Problems& problems) {
  const std::optional<Field> used = dates.field();
  int used_days = std::numeric_limits<int>::max();
  if (used) {
    // Dates that could not be read have been reported, and none is finer than a day.
    if (dates.days_with_orders().empty()) return;
    used_days = std::ranges::min(dates.days_with_orders(), {}, &Days::count).count();
    if (used_days == 1) return;
  }
  const std::vector<Heading>& headings = table.header().headings;
  std::vector<UnusedColumn> columns;
  for (std::size_t k = 0; k < headings.size(); ++k) {
    const std::optional<Field> field = headings[k].field;
    if (field == Field::date && dates.skips_constant_date()) continue;
    if (!field) {
      columns.push_back({k, unit_in_heading(headings[k].key)});
    } else if (field != used && std::ranges::count(date_fields, *field) > 0) {
      columns.push_back({k, unit_of(*field)});
    }
  }
  if (columns.empty()) return;
  std::size_t rows = 0;
  table.look_ahead([&](const Row& row) {
    for (UnusedColumn& column : columns) {
      if (column.position >= row.cells.size()) continue;
      const Cell& cell = row.cells[column.position];
      if (trim(cell.text).empty() || mention_of_totals(cell.text) != Mention::none) continue;
      ++column.filled;
      column.has_digits = column.has_digits || std::ranges::any_of(cell.text, is_digit);
      const int days = days_in_cell(cell, column.unit);
      if (days == 0) continue;
      ++column.dates;
      column.longest = std::max(column.longest, days);
    }
    return ++rows < limits::header_rows;
  });
  for (const UnusedColumn& column : columns) {
    const std::string heading = in_quotes(headings[column.position].text);
    const std::optional<Field> field = headings[column.position].field;
    if (used && field && column.dates == 0 && column.has_digits && column.unit < unit_of(*used)) {
      problems.notify(NoticeKind::unused_dates, table.title(),
                      fmt::format("the column {} cannot be read as dates, so the lines are dated "
                                  "only by the column {}",
                                  heading, field_name(*used)));
    }
    if (column.dates == 0 || 5 * column.dates < 4 * column.filled || 2 * column.longest > used_days)
      continue;
    problems.notify(
        NoticeKind::unused_dates, table.title(),
        used ? fmt::format("the column {} is not used, though it dates the lines more finely than "
                           "the column {}, which is used",
                           heading, field_name(*used))
             : fmt::format("the column {} seems to date the lines, but is not used, so all of them "
                           "are added into one period; if it should be used, name it date, week, "
                           "month, quarter or year",
                           heading));
  }
}

}  // namespace redoubt::io
