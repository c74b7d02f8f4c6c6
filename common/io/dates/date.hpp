#pragma once

#include <array>
#include <compare>
#include <optional>
#include <string>
#include <string_view>

namespace redoubt::io {

/// A day, a week, a month, a quarter or a year, counted in days from 1970-01-01.
struct Days {
  int first = 0;
  int end = 0;  ///< The day after the last.
  int count() const { return end - first; }
  std::strong_ordering operator<=>(const Days&) const = default;
};

/// How three numbers make a date, unless the first has four digits.
enum DateOrder : std::size_t { day_first, month_first, year_first, date_orders };

/// What a text means in each order.
using DateReadings = std::array<std::optional<Days>, date_orders>;

/// What a column counts. It decides whether "3" and "2024-03" are weeks, months or quarters.
enum class DateUnit { day, week, month, quarter, year };

/// For weeks, months and quarters that have no year. It has 365 days and starts on a Monday.
constexpr int unknown_year = 1906;

/// Understands numbers, the months' names in the main European languages, quarters, ISO weeks,
/// intervals of days and a spreadsheet's serial numbers, from 1900 to 2199. It passes over weekdays
/// and times; any other word or number that is left over makes the text no date. `year` is for a
/// text without its own. A single day is widened to the `unit` around it.
DateReadings parse_date(std::string_view text, std::optional<int> year = {},
                        DateUnit unit = DateUnit::day);

/// The text without its time of day, which may lie in `buffer`. Texts with one key are one date.
std::string_view date_key(std::string_view text, std::string& buffer);

/// Such as "202403" and "240314", which look alike.
bool has_six_digits(std::string_view text);

/// "2024-03-01".
std::string format_day(int day);

}  // namespace redoubt::io
