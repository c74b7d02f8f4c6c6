#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace redoubt::io {

/// A day, a week, a month, a quarter or a year, counted in days from 1970-01-01.
struct Days {
  int first = 0;
  int end = 0;  ///< The day after the last.
  int count() const { return end - first; }
  bool operator==(const Days&) const = default;
};

/// How three numbers make a date, unless the first has four digits.
enum DateOrder : std::size_t { day_first, month_first, year_first, date_orders };

/// What a text means in each order.
using DateReadings = std::array<std::optional<Days>, date_orders>;

/// Understands numbers, the months' names in the main European languages, quarters, ISO weeks and
/// a spreadsheet's serial numbers, from 1900 to 2199. It passes over weekdays and times. `year` is
/// for a text that names no more than a month, a quarter or a week.
DateReadings parse_date(std::string_view text, std::optional<int> year = {});

/// What comes before a time of day such as "9:30".
std::string_view without_time(std::string_view text);

int year_of(int day);
Days month_around(int day);
/// Whether it is the first day of a month, and no more.
bool starts_month(const std::optional<Days>& days);
Days year_around(int day);
/// "2024-03-01".
std::string format_day(int day);

}  // namespace redoubt::io
