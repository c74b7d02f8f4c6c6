// Warnings of dates that may not be the days that they seem to be.

#include <fmt/core.h>

#include <algorithm>

#include "common/io/dates/calendar.hpp"
#include "common/io/scenario/orders/date_column.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {

/// Where no day is past the 12th, a spreadsheet swaps every date and leaves no text to show it.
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
