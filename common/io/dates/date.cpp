#include "common/io/dates/date.hpp"

#include <algorithm>
#include <cstdlib>

#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// Expands a year that was written with two `digits` to one from 1970 to 2069.
int whole_year(int year, std::size_t digits) {
  return digits != 2 ? year : year + (year < 70 ? 2000 : 1900);
}

/// Week `number` of a year that another column gives. A week 0 or 53 that mostly lies in another
/// year is cut to this year's days. In `unknown_year`, weeks may be counted on past 53.
std::optional<Days> week_beside_year(int year, int number) {
  const auto first = one_week(year, 1), whole = some_months(year, 1, 12);
  if (!first || !whole || (number > 53 && year != unknown_year)) return std::nullopt;
  const Days week{first->first + 7 * (number - 1), first->end + 7 * (number - 1)};
  const int thursday = week.first + 3;
  if (year == unknown_year || year_of(thursday) == year) return week;
  return Days{std::clamp(week.first, whole->first, whole->end - 1),
              std::clamp(week.end, whole->first + 1, whole->end)};
}

/// The week, month, quarter or half year with this `number`, from 1. `word` is a `DateWord`.
std::optional<Days> part_of_year(int year, int word, int number) {
  if (word == week_word) return one_week(year, number);
  const int months = word == quarter_word ? 3 : word == half_year_word ? 6 : 1;
  return some_months(year, months * (number - 1) + 1, months);
}

int word_for(DateUnit unit) {
  return unit == DateUnit::week ? week_word : unit == DateUnit::quarter ? quarter_word : month_word;
}

/// Like `part_of_year`, where the year comes from another column and may be missing.
std::optional<Days> part_beside_year(std::optional<int> year, int word, int number) {
  if (!year) return std::nullopt;
  return word == week_word ? week_beside_year(*year, number) : part_of_year(*year, word, number);
}

/// Reads a month's name with one number: "Mar 2024", or "Mar 14" if `year` is given.
std::optional<Days> month_and_number(const DateParts& parts, std::optional<int> year,
                                     DateUnit unit) {
  const int number = parts.numbers[0], as_year = whole_year(number, parts.digits[0]);
  if (parts.digits[0] == 4) return some_months(number, parts.word);
  if (year && year != unknown_year && number <= 31 &&
      (unit == DateUnit::day || std::abs(as_year - *year) > 1))
    return one_day(*year, parts.word, number);
  // "21-Jan" is a day without its year, except in a column of months.
  if (parts.before_word > 0 && unit != DateUnit::month) return std::nullopt;
  return some_months(as_year, parts.word);
}

/// Reads a date that has a word, such as "14 Mar 2024", "Q1 2024" or "2024-W11".
std::optional<Days> worded_date(const DateParts& parts, std::optional<int> year, DateUnit unit) {
  const auto& [numbers, digits, count, word, before_word, weekday] = parts;
  const bool names_month = word < quarter_word;
  if (count == 0) return names_month && year ? some_months(*year, word) : std::nullopt;
  if (count == 1 && names_month) return month_and_number(parts, year, unit);
  if (count == 1) return digits[0] <= 3 ? part_beside_year(year, word, numbers[0]) : std::nullopt;
  const bool year_leads =
      digits[0] == 4 || (!names_month && before_word == 1 && digits[0] == 2 && digits[1] != 4);
  const std::size_t at = year_leads ? 0 : 1;
  const int own_year = whole_year(numbers[at], digits[at]);
  if (names_month) return one_day(own_year, word, numbers[1 - at]);
  const auto days = part_of_year(own_year, word, numbers[1 - at]);
  return days && weekday > 0 ? Days{days->first + weekday - 1, days->first + weekday} : days;
}

/// The readings of a date that means `days` under every `DateOrder`.
DateReadings in_any_order(std::optional<Days> days) { return {days, days, days}; }

/// Reads a/b/c in each `DateOrder`. The digit counts show whether a year has only two digits.
DateReadings three_numbers(int a, int b, int c, std::size_t a_digits, std::size_t c_digits) {
  const int last = whole_year(c, c_digits);
  return {one_day(last, b, a), one_day(last, a, b), one_day(whole_year(a, a_digits), b, c)};
}

/// Reads six digits as a year and a part of it ("202403"), or else as a day ("240314").
DateReadings six_digits(int number, DateUnit unit) {
  const int year = number / 100;
  const auto part = part_of_year(year, word_for(unit), number % 100);
  if (unit != DateUnit::day || (part && year == whole_year(year % 100, 2)))
    return in_any_order(part);
  return three_numbers(number / 10000, year % 100, number % 100, 2, 2);
}

/// Reads one number as a year, a part of `year`, a spreadsheet's serial day or the likes of 240314.
DateReadings lone_number(int number, std::size_t digits, std::optional<int> year, DateUnit unit) {
  constexpr int serial_of_1970 = 25569, first_serial = 20000, last_serial = 80000;
  if (digits == 2 && unit == DateUnit::year && !year)
    return in_any_order(some_months(whole_year(number, digits), 1, 12));
  if (digits <= 3 && unit != DateUnit::day)
    return in_any_order(part_beside_year(year, word_for(unit), number));
  if (digits == 4 && (unit == DateUnit::week || unit == DateUnit::quarter)) return {};
  if (digits == 4) return in_any_order(some_months(number, 1, 12));
  if (digits == 5 && unit == DateUnit::quarter && number < 22000)
    return in_any_order(part_of_year(number / 10, quarter_word, number % 10));
  if (digits == 5 && number >= first_serial && number <= last_serial)
    return in_any_order(Days{number - serial_of_1970, number - serial_of_1970 + 1});
  if (digits == 6) return six_digits(number, unit);
  if (digits != 8) return {};
  if (const auto day = one_day(number / 10000, number / 100 % 100, number % 100))
    return in_any_order(day);
  const int first = number / 1'000'000, second = number / 10000 % 100;
  return {one_day(number % 10000, second, first), one_day(number % 10000, first, second)};
}

DateReadings single_date(std::string_view text, std::optional<int> year, DateUnit unit) {
  const auto parts = date_parts(text);
  if (!parts) return {};
  if (parts->word != no_word) return in_any_order(worded_date(*parts, year, unit));
  const auto [a, b, c] = parts->numbers;
  const auto& digits = parts->digits;
  if (parts->count == 0) return {};
  if (parts->count == 1) return lone_number(a, digits[0], year, unit);
  if (parts->count == 2) {
    // The fiscal year "2022/23" does not say when it starts, so the calendar year stands for it.
    const int first = whole_year(a, digits[0]);
    if (unit == DateUnit::year && whole_year(b, digits[1]) == first + 1)
      return in_any_order(some_months(first, 1, 12));
    if (digits[0] == 4) return in_any_order(part_of_year(a, word_for(unit), b));
    if (digits[1] == 4) return in_any_order(part_of_year(b, word_for(unit), a));
    if (!year || unit != DateUnit::day) return {};
    return {one_day(*year, b, a), one_day(*year, a, b)};
  }
  if (digits[0] == 4) return in_any_order(one_day(a, b, c));
  return three_numbers(a, b, c, digits[0], digits[2]);
}

/// Reads a range of days such as "2024-01-01/2024-01-07", including both ends.
DateReadings interval(std::string_view text) {
  constexpr std::size_t shortest_day = 6, longest_interval = 80;
  DateReadings readings;
  if (text.size() > longest_interval || std::ranges::count_if(text, is_digit) < 8) return readings;
  for (const std::string_view mark : {"/", "-", "–", "..", "~", " to ", " bis "}) {
    for (std::size_t at = text.find(mark, shortest_day);
         at != text.npos && at + shortest_day < text.size(); at = text.find(mark, at + 1)) {
      const DateReadings from = single_date(text.substr(0, at), {}, DateUnit::day);
      const DateReadings to = single_date(text.substr(at + mark.size()), {}, DateUnit::day);
      for (std::size_t order = 0; order < date_orders; ++order) {
        const auto &first = from[order], &last = to[order];
        if (first && last && first->count() == 1 && last->count() == 1 && *first <= *last)
          readings[order] = Days{first->first, last->end};
      }
      if (readings != DateReadings{}) return readings;
    }
  }
  return readings;
}

}  // namespace

bool has_six_digits(std::string_view text) {
  const auto parts = date_parts(text);
  return parts && parts->digits[0] == 6;
}

DateReadings parse_date(std::string_view text, std::optional<int> year, DateUnit unit) {
  DateReadings readings = single_date(text, year, unit);
  if (readings == DateReadings{}) return interval(text);
  // Week 0 or 53 may be a single day, and is too short a text to name one.
  if (text.size() <= 4) return readings;
  for (auto& days : readings) {
    if (days && days->count() == 1) days = unit_around(days->first, unit);
  }
  return readings;
}

}  // namespace redoubt::io
