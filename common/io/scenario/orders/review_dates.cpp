// Whether the dates mean what they and their heading seem to say, once all rows have been seen.

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>

#include "common/format.hpp"
#include "common/io/dates/date.hpp"
#include "common/io/scenario/orders/date_column.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {

/// The distinct weeks, months, quarters or years in the first `most_rows` rows of `field`.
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
    // The values are only counted, since fiscal years and yearless months have no true dates.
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

/// A day in a column of weeks or months normally stands for its whole calendar week or month. If
/// the days do not follow the calendar, this warns, and rescans the column as days where it can.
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

/// Warns if the dates would be more regular with day and month swapped. Where no day is past the
/// 12th, a spreadsheet can swap every date and leave no sign of it.
void DateColumn::warn_of_possible_swap(Problems& problems) const {
  // A text file has less often passed through a spreadsheet, so it needs more evidence.
  const std::size_t fewest = has_date_cells_ ? 3 : 12;
  if (ordering_days_.size() < fewest || !tallies_[order_].days.empty()) return;
  std::vector<int> swapped;
  for (const Days days : ordering_days_) {
    const auto other = with_day_and_month_swapped(days.first);
    if (days.count() > 1 || !other) return;
    swapped.push_back(other->first);
  }
  std::ranges::sort(swapped);
  const int first = ordering_days_.front().first, last = ordering_days_.back().first;
  const int length = swapped.back() - swapped.front() + 1;
  const bool were_days = length <= 12 && 2 * std::ssize(swapped) > length &&
                         month_number(first) != month_number(last) && day_of_month(first) > 1;
  const auto starts_month = [](int day) { return day_of_month(day) == 1; };
  const auto months = month_number(swapped.back()) - month_number(swapped.front());
  const int step = month_number(swapped[1]) - month_number(swapped[0]);
  const bool were_totals =
      std::ranges::all_of(swapped, starts_month) && months == step * (std::ssize(swapped) - 1);
  if (!were_days && !were_totals) return;
  problems.notify(
      NoticeKind::date_reading, table_.title(),
      fmt::format("its dates run from {} to {}, but a spreadsheet may have swapped day and month "
                  "on opening a file: they would then be {} from {} to {}. They were kept as they "
                  "are; check them against the original export",
                  format_day(first), format_day(last), were_days ? "days" : "firsts of months",
                  format_day(swapped.front()), format_day(swapped.back())));
}

void DateColumn::warn_of_misread_dates(Days span, Problems& problems) const {
  if (looks_half_converted()) {
    problems.notify(
        NoticeKind::date_reading, table_.title(),
        fmt::format("the dates up to the 12th of a month are real dates and the later ones are "
                    "text, as when a spreadsheet has swapped day and month on opening a file. {}; "
                    "check them against the original export",
                    swapped_ ? "They were swapped back"
                             : "Swapping them back would lengthen the span, so they were kept"));
  }
  if (yearless_) {
    problems.notify(NoticeKind::date_reading, table_.title(),
                    fmt::format("its {}s have no year, and are taken to be {}", field_name(*field_),
                                span.count() > 371 ? "counted on from the first" : "of one"));
  }
  // "Mar 14" reads as March 2014. Days in that form give 31 years, or the same few months of each.
  const auto as_month = parse_date(first_unambiguous_.text, {}, unit_)[day_first];
  const auto as_day = parse_date(first_unambiguous_.text, 2000)[day_first];
  if (!as_month || !as_day || as_day == parse_date(first_unambiguous_.text)[day_first] ||
      takes_year_ || as_month->count() < 28 || as_month->count() > 31)
    return;
  const int years = year_of(span.end - 1) - year_of(span.first) + 1;
  int covered = 0;
  for (const Days days : ordering_days_) covered += days.count();
  // "31-Mar" and "30-Apr" are month ends.
  const bool are_scattered = is_digit(first_unambiguous_.text[0]) && 2 * covered < span.count();
  if (years > 20 || (years > 2 && std::ssize(ordering_days_) < 3 * years) ||
      (years > 1 && are_scattered)) {
    problems.suspect("", fmt::format("{} reads as a month of {}, and the dates then span {} years; "
                                     "if they are days, give their year",
                                     place(first_unambiguous_), year_of(as_month->first), years));
  }
}

}  // namespace redoubt::io
