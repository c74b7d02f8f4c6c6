// Whether the column in use dates the lines as its heading says, once all rows have been seen.

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <utility>

#include "common/format.hpp"
#include "common/io/dates/calendar.hpp"
#include "common/io/scenario/orders/date_column.hpp"

namespace redoubt::io {

/// The distinct weeks, months, quarters or years in the first rows of another column.
std::set<Days> DateColumn::values_in(Field field, std::size_t most_rows) {
  const bool beside_year = field != Field::year && table_.has(Field::year);
  std::set<Days> values;
  DateCache cache;
  std::string key;
  table_.look_ahead([&](const Row& row) {
    const std::string_view text = table_.text(row, field);
    key.assign(text).append(1, '\0').append(table_.text(row, Field::year));
    cache.find(key, [&] {
      std::optional<int> year;
      if (field != Field::year) year = beside_year ? year_in(row) : unknown_year;
      const DateReadings readings = parse_date(text, year, unit_of(field));
      if (const auto days = readings[day_first] ? readings[day_first] : readings[month_first])
        values.insert(*days);
      return readings;
    });
    return --most_rows > 0;
  });
  return values;
}

/// Warns if a column of weeks or months spans more than the column date, which may then only say
/// when the table was extracted. If that date is constant, the other column is used.
void DateColumn::compare_with_other_columns(Problems& problems) {
  const std::vector<DateOrder> orders = possible_orders();
  if (field_ != Field::date || orders.empty()) return;
  int length = 0;
  for (const DateOrder order : orders)
    length = std::max(length, span_in(order, false).value_or(Days{}).count());
  const auto span = span_in(orders[0], false);
  if (!span) return;
  const bool is_constant = length == 1;
  constexpr std::size_t sample_rows = 10'000;
  for (const Field other : date_fields) {
    if (other == Field::date || !table_.has(other)) continue;
    const std::set<Days> values = values_in(other, is_constant ? SIZE_MAX : sample_rows);
    if (values.empty()) continue;
    // Counted rather than placed, since fiscal years and months without a year lie elsewhere.
    const Days first = *values.begin();
    const int unit = std::ranges::max(values, {}, &Days::count).count();
    const bool is_longer =
        (std::ssize(values) - 2) * unit > length + unit / 2 || (is_constant && values.size() > 1);
    const bool is_over = is_constant && first.count() > 31 && first.end <= span->first &&
                         year_of(first.first) != unknown_year;
    if (!is_longer && !is_over) continue;
    skips_constant_date_ =
        is_constant && is_longer && (!table_.is_mapped(Field::date) || table_.is_mapped(other));
    if (skips_constant_date_) {
      choose_field(Field::date);
      scan_again();
    }
    problems.notify(
        NoticeKind::date_reading, table_.title(),
        skips_constant_date_
            ? fmt::format("the column date is the same day in all rows, so the lines are dated by "
                          "the column {}",
                          field_name(field_.value_or(other)))
            : fmt::format("the column date, which is used, spans {}, but the column {} covers "
                          "more; if that one dates the lines, set columns = {{ date = \"\" }}",
                          counted(length, "day"), field_name(other)));
    return;
  }
}

/// A day in a column of months stands for its month only if the months are those of the calendar.
void DateColumn::check_days_fit_unit(Problems& problems) {
  const std::vector<DateOrder> orders = possible_orders();
  const DateUnit unit = unit_;
  if (orders.empty() || unread_ > 0) return;
  const std::set<int>& days = widened_[orders[0]];
  const auto shared = std::ranges::adjacent_find(
      days, [&](int one, int next) { return unit_around(one, unit) == unit_around(next, unit); });
  // Months of four or five weeks may also skip a calendar month.
  const auto skips_month = [&](int one, int next) {
    return unit == DateUnit::month && next - one <= 35 &&
           month_number(next) > month_number(one) + 1;
  };
  if (orders.size() > 1 ||
      (shared == days.end() && std::ranges::adjacent_find(days, skips_month) == days.end()))
    return;
  // Dates that name a whole week or month would be misread as days.
  if (unambiguous_days_.size() + tallies_[orders[0]].days.size() > days.size()) {
    problems.notify(NoticeKind::date_reading, table_.title(),
                    fmt::format("the column {0} mixes days with whole {0}s, and each day is taken "
                                "for the {0} that holds it",
                                field_name(*field_)));
    return;
  }
  problems.notify(
      NoticeKind::date_reading, table_.title(),
      fmt::format("the dates in the column {0} are not one to each {0} of the calendar, "
                  "so they are read like those of a column date",
                  field_name(*field_)));
  unit_ = DateUnit::day;
  scan_again();
}

}  // namespace redoubt::io
