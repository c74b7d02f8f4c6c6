#include "common/io/dates/date.hpp"

#include <fmt/core.h>

#include <charconv>
#include <chrono>
#include <unordered_map>

#include "common/io/names.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

namespace chrono = std::chrono;

/// A word's meaning: these, or else a month from 1 to 12.
enum DateWord { filler = 0, quarter = 13, week = 14, no_date_word = 15 };

int meaning_of_word(std::string_view word) {
  static const auto meanings = [] {
    constexpr std::array<std::string_view, 15> lists{
        "st nd rd th er de of fy t mon tue tues wed thu thur thurs fri sat sun monday tuesday "
        "wednesday thursday friday saturday sunday 年 月 日",
        "jan january januar jänner janv janvier ene enero gen gennaio januari janeiro",
        "feb february februar févr fév février febrero febbraio februari fev fevereiro",
        "mar march märz mär mrz mars marzo maart mrt março",
        "apr april avr avril abr abril aprile",
        "may mai mayo mag maggio mei maio",
        "jun june juni juin junio giu giugno junho",
        "jul july juli juil juillet julio lug luglio julho",
        "aug august août ago agosto augustus",
        "sep sept september septembre septiembre set settembre setembro",
        "oct october okt oktober octobre octubre ott ottobre out outubro",
        "nov november novembre noviembre novembro",
        "dec december dez dezember déc décembre dic diciembre dicembre dezembro",
        "q quarter",
        "w wk week kw cw"};
    std::unordered_map<std::string, int> all;
    for (std::size_t meaning = 0; meaning < lists.size(); ++meaning) {
      for (const std::string_view known : words_of(lists[meaning])) all.emplace(known, meaning);
    }
    return all;
  }();
  const auto found = meanings.find(name_key(word));
  return found == meanings.end() ? no_date_word : found->second;
}

struct DateParts {
  std::array<int, 3> numbers{};
  std::array<std::size_t, 3> digits{};
  std::size_t count = 0;
  int word = filler;
  std::size_t before_word = 0;  // how many of the numbers
};

DateParts parts_of(std::string_view text) {
  DateParts parts;
  const auto complete = [&] { return parts.count + (parts.word != filler ? 1 : 0) == 3; };
  for (std::size_t at = 0, end = 0; at < text.size() && !complete(); at = std::max(end, at + 1)) {
    if (is_digit(text[at])) {
      for (end = at; end < text.size() && is_digit(text[end]);) ++end;
      constexpr std::size_t with_time = 14, without = 8;
      const std::size_t digits = end - at == with_time ? without : end - at;
      if (digits > without) return {};
      std::from_chars(&text[at], &text[at] + digits, parts.numbers[parts.count]);
      parts.digits[parts.count++] = digits;
      if (digits > 4) break;
    } else if (is_in_word(text[at])) {
      for (end = at; end < text.size() && is_in_word(text[end]) && !is_digit(text[end]);) ++end;
      const int meaning = meaning_of_word(text.substr(at, end - at));
      if (meaning == no_date_word || (meaning != filler && parts.word != filler)) return {};
      if (meaning == filler) continue;
      parts.word = meaning;
      parts.before_word = parts.count;
    }
  }
  return parts;
}

chrono::year_month_day date_of(int day) { return chrono::sys_days(chrono::days(day)); }
int day_number(chrono::year_month_day date) {
  return static_cast<int>(chrono::sys_days(date).time_since_epoch().count());
}

std::optional<Days> one_day(int year, int month, int day) {
  if (year < 1900 || year >= 2200 || month > 12 || day > 31) return std::nullopt;
  const auto date = chrono::year(year) / month / day;
  if (!date.ok()) return std::nullopt;
  const int number = day_number(date);
  return Days{number, number + 1};
}

std::optional<Days> some_months(int year, int first, int count = 1) {
  const auto start = one_day(year, first, 1);
  if (!start) return std::nullopt;
  return Days{start->first, day_number(date_of(start->first) + chrono::months(count))};
}

/// ISO 8601 starts its first week on the Monday up to 4 January.
std::optional<Days> one_week(int year, int number) {
  const auto fourth = one_day(year, 1, 4);
  if (!fourth || number < 1 || number > 53) return std::nullopt;
  const chrono::weekday weekday{chrono::sys_days(chrono::days(fourth->first))};
  const int monday =
      fourth->first - static_cast<int>(weekday.iso_encoding() - 1) + 7 * (number - 1);
  return Days{monday, monday + 7};
}

/// As spreadsheets read two digits.
int whole_year(int year, std::size_t digits) {
  return digits != 2 ? year : year + (year < 70 ? 2000 : 1900);
}

std::optional<Days> worded_date(const DateParts& parts, std::optional<int> year) {
  const auto& [numbers, digits, count, word, before_word] = parts;
  if (word < quarter && count < 2) {
    if (count == 0) return year ? some_months(*year, word) : std::nullopt;
    // "21-Jan" is a day without its year.
    if (digits[0] != 4 && before_word > 0) return std::nullopt;
    return some_months(whole_year(numbers[0], digits[0]), word);
  }
  const std::size_t year_at = digits[0] == 4 || (word >= quarter && before_word == 1) ? 0 : 1;
  if (count == 2) year = whole_year(numbers[year_at], digits[year_at]);
  if (!year || count == 0) return std::nullopt;
  const int other = numbers[count == 2 ? 1 - year_at : 0];
  if (word == week) return one_week(*year, other);
  if (word != quarter) return one_day(*year, word, other);
  return other >= 1 && other <= 4 ? some_months(*year, 3 * other - 2, 3) : std::nullopt;
}

DateReadings in_any_order(std::optional<Days> days) { return {days, days, days}; }

DateReadings lone_number(int number, std::size_t digits, std::optional<int> year) {
  constexpr int serial_of_1970 = 25569, first_serial = 20000, last_serial = 80000;
  if (digits <= 2) return in_any_order(year ? some_months(*year, number) : std::nullopt);
  if (digits == 4) return in_any_order(some_months(number, 1, 12));
  if (digits == 5 && number >= first_serial && number <= last_serial)
    return in_any_order(Days{number - serial_of_1970, number - serial_of_1970 + 1});
  if (digits == 6) return in_any_order(some_months(number / 100, number % 100));
  if (digits != 8) return {};
  if (const auto day = one_day(number / 10000, number / 100 % 100, number % 100))
    return in_any_order(day);
  const int first = number / 1'000'000, second = number / 10000 % 100;
  return {one_day(number % 10000, second, first), one_day(number % 10000, first, second)};
}

}  // namespace

std::string_view without_time(std::string_view text) {
  for (std::size_t at = 0, digits = 0; at < text.size(); ++at) {
    if (text[at] == ':' && (digits == 1 || digits == 2)) return text.substr(0, at - digits);
    digits = is_digit(text[at]) ? digits + 1 : 0;
  }
  return text;
}

DateReadings parse_date(std::string_view text, std::optional<int> year) {
  const DateParts parts = parts_of(without_time(text));
  if (parts.word != filler) return in_any_order(worded_date(parts, year));
  const auto [a, b, c] = parts.numbers;
  const auto& digits = parts.digits;
  if (parts.count == 0) return {};
  if (parts.count == 1) return lone_number(a, digits[0], year);
  if (parts.count == 2) return in_any_order(digits[0] == 4 ? some_months(a, b) : some_months(b, a));
  if (digits[0] == 4) return in_any_order(one_day(a, b, c));
  const int last = whole_year(c, digits[2]);
  return {one_day(last, b, a), one_day(last, a, b), one_day(whole_year(a, digits[0]), b, c)};
}

int year_of(int day) { return static_cast<int>(date_of(day).year()); }

Days month_around(int day) {
  const auto start = date_of(day).year() / date_of(day).month() / 1;
  return {day_number(start), day_number(start + chrono::months(1))};
}

bool starts_month(const std::optional<Days>& days) {
  return days && days->count() == 1 && date_of(days->first).day() == chrono::day(1);
}

Days year_around(int day) {
  const auto start = date_of(day).year() / 1 / 1;
  return {day_number(start), day_number(start + chrono::years(1))};
}

std::string format_day(int day) {
  return fmt::format("{}-{:02}-{:02}", year_of(day), static_cast<unsigned>(date_of(day).month()),
                     static_cast<unsigned>(date_of(day).day()));
}

}  // namespace redoubt::io
