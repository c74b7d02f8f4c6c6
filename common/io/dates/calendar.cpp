#include "common/io/dates/date.hpp"

#include <fmt/core.h>

#include <chrono>

namespace redoubt::io {
namespace {

namespace chrono = std::chrono;

chrono::year_month_day date_of(int day) { return chrono::sys_days(chrono::days(day)); }
int day_number(chrono::year_month_day date) {
  return static_cast<int>(chrono::sys_days(date).time_since_epoch().count());
}
int month_of(int day) { return static_cast<int>(static_cast<unsigned>(date_of(day).month())); }

}  // namespace

std::optional<Days> one_day(int year, int month, int day) {
  if (year < 1900 || year >= 2200 || month < 1 || month > 12 || day > 31) return std::nullopt;
  const auto date = chrono::year(year) / month / day;
  if (!date.ok()) return std::nullopt;
  const int number = day_number(date);
  return Days{number, number + 1};
}

std::optional<Days> some_months(int year, int first, int count) {
  if (!one_day(year, first, 1)) return std::nullopt;
  return months_from(12 * year + first - 1, count);
}

std::optional<Days> one_week(int year, int number) {
  const auto fourth = one_day(year, 1, 4);
  if (!fourth || number < 1 || number > 53) return std::nullopt;
  return unit_around(fourth->first + 7 * (number - 1), DateUnit::week);
}

std::optional<Days> with_day_and_month_swapped(int day) {
  return one_day(year_of(day), day_of_month(day), month_of(day));
}

int year_of(int day) { return static_cast<int>(date_of(day).year()); }
int day_of_month(int day) { return static_cast<int>(static_cast<unsigned>(date_of(day).day())); }
int weekday_of(int day) {
  return static_cast<int>(chrono::weekday(chrono::sys_days(chrono::days(day))).iso_encoding()) - 1;
}
int month_number(int day) { return 12 * year_of(day) + month_of(day) - 1; }

Days months_from(int number, int count) {
  const auto start = chrono::year(number / 12) / (number % 12 + 1) / 1;
  return {day_number(start), day_number(start + chrono::months(count))};
}

Days unit_around(int day, DateUnit unit) {
  if (unit == DateUnit::day) return {day, day + 1};
  if (unit == DateUnit::week) return {day - weekday_of(day), day - weekday_of(day) + 7};
  const int months = unit == DateUnit::month ? 1 : unit == DateUnit::quarter ? 3 : 12;
  return months_from(month_number(day) / months * months, months);
}

std::string format_day(int day) {
  return fmt::format("{}-{:02}-{:02}", year_of(day), month_of(day), day_of_month(day));
}

}  // namespace redoubt::io
