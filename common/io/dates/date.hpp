#pragma once

#include <array>
#include <compare>
#include <optional>
#include <string>
#include <string_view>

namespace redoubt::io {

/// A span of whole days, such as a week or a month. Days are numbered from 0 for 1970-01-01.
struct Days {
  int first = 0;
  int end = 0;  ///< The day after the last.
  int count() const { return end - first; }
  std::strong_ordering operator<=>(const Days&) const = default;
};

/// How three numbers make a date, unless the first has four digits.
enum DateOrder : std::size_t { day_first, month_first, year_first, date_orders };

/// The days that a text stands for under each `DateOrder`; nothing where it is no valid date.
using DateReadings = std::array<std::optional<Days>, date_orders>;

/// What a column counts. It decides whether "3" and "2024-03" are weeks, months or quarters.
enum class DateUnit { day, week, month, quarter, year };

/// The year given to weeks, months and quarters without one. It has 365 days and starts on Monday.
constexpr int unknown_year = 1906;

/// Understands numbers, the months' names in the main European languages, quarters, ISO weeks,
/// intervals of days and a spreadsheet's serial numbers, from 1900 to 2199. It passes over weekdays
/// and times; any other word or number that is left over makes the text no date. `year` is for a
/// text without its own. A single day is widened to the `unit` around it.
DateReadings parse_date(std::string_view text, std::optional<int> year = {},
                        DateUnit unit = DateUnit::day);

/// The text without its time of day, as a cache key for dates. The result may point into `buffer`.
std::string_view date_key(std::string_view text, std::string& buffer);

/// Whether the date starts with six digits, which may be a month ("202403") or a day ("240314").
bool has_six_digits(std::string_view text);

/// What a word in a date means. The values 1 to 12 are the names of the months.
enum DateWord { no_word = 0, quarter_word = 13, week_word, half_year_word, month_word };

/// The numbers and words of a date, before they are given a meaning.
struct DateParts {
  std::array<int, 3> numbers{};
  std::array<std::size_t, 3> digits{};  ///< How many digits each number was written with.
  std::size_t count = 0;                ///< How many of `numbers` are set.
  int word = no_word;                   ///< A `DateWord`.
  std::size_t before_word = 0;          ///< How many of the numbers come before the word.
  int weekday = 0;                      ///< The 4 of 2024-W11-4.
};

/// Splits a date into its parts; nothing if the text holds more than a date, weekday and time.
std::optional<DateParts> date_parts(std::string_view text);

// Arithmetic on days, which are counted from 1970-01-01.

// These give nothing for a date that does not exist, or lies outside 1900 to 2199.

std::optional<Days> one_day(int year, int month, int day);
/// `count` months, starting with the month `first`, which is 1 for January.
std::optional<Days> some_months(int year, int first, int count = 1);
/// The week with this ISO 8601 number. Week 1 runs from Monday and contains 4 January.
std::optional<Days> one_week(int year, int number);
/// Turns 2 March into 3 February, for example.
std::optional<Days> with_day_and_month_swapped(int day);

int year_of(int day);
int day_of_month(int day);
/// From 0 for Monday to 6.
int weekday_of(int day);
/// Counts months from January of the year 0.
int month_number(int day);
/// The days of `count` months, starting with the month whose `month_number` is `number`.
Days months_from(int number, int count);
/// The calendar's week, month, quarter or year that holds the day.
Days unit_around(int day, DateUnit unit);

/// "2024-03-01".
std::string format_day(int day);

}  // namespace redoubt::io
