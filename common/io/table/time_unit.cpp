#include "common/io/table/time_unit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "common/io/dates/time_words.hpp"
#include "common/io/spelling.hpp"
#include "common/io/table/number.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// A unit of time: its length, its English name, and space-separated lists of words for it.
struct TimeWords {
  double days;
  std::string_view name, nouns, more_nouns, plurals, adjectives;

  bool is_noun(std::string_view word) const {
    return is_among(word, nouns) || is_among(word, more_nouns) || is_among(word, plurals);
  }
};

constexpr std::array<TimeWords, 7> time_words{{
    {1.0 / 24, "hour", "hour stunde heure hora", "hr h", "hours hrs stunden heures horas",
     "hourly"},
    {1, "day", time_nouns::day, "d", "days tage jours días dias giorni dagen",
     "daily täglich tägliche journalier diario diaria"},
    {7, "week", time_nouns::week, "", "weeks wks wochen semaines semanas settimane weken",
     "weekly wöchentlich wöchentliche hebdomadaire semanal"},
    {14, "fortnight", "fortnight", "", "fortnights", "fortnightly"},
    {365.0 / 12, "month", time_nouns::month, "mo mth mês",
     "months mths mos monate meses mesi maanden",
     "monthly pcm monatlich monatliche monatsmiete mensuel mensuelle mensual mensal mensile"},
    {365.0 / 4, "quarter", time_nouns::quarter, "", "quarters quartale trimestres", "quarterly"},
    {365, "year", time_nouns::year, "annum pa an",
     "years yrs jahre ans années años anos anni jaren",
     "annual annually annualized annualised yearly jährlich jährliche jahresmiete jahreskosten "
     "jahresbedarf jahresmenge annuel annuelle anual annuo"},
}};

constexpr std::string_view words_for_per = "per pro par por je each every a";
constexpr std::string_view words_for_working = "working work business operating trading";
constexpr std::string_view words_for_once =
    "oneoff onetime once lumpsum upfront nonrecurring einmalig einmalige";

struct HeadingWord {
  std::string text;
  bool in_brackets;
};

/// Splits into lower-case words: "FixedCost/yr" gives fixed, cost, per, yr. "one-off" is one word.
std::vector<HeadingWord> heading_words(std::string_view heading) {
  std::string spaced;
  for (const char byte : heading) {
    const bool after_lower = !spaced.empty() && spaced.back() >= 'a' && spaced.back() <= 'z';
    if (after_lower && byte >= 'A' && byte <= 'Z') spaced += ' ';
    spaced += byte;
  }
  spaced = name_key(spaced);
  replace_all(spaced, "/", " per ");
  replace_all(spaced, "p.a", " per annum ");
  const std::size_t bracket = spaced.find_first_of("([");
  std::vector<HeadingWord> words;
  for (const std::string_view word : words_of(spaced)) {
    if (!words.empty() && is_among(words.back().text + std::string(word), words_for_once)) {
      words.back().text += word;
    } else {
      words.push_back(
          {std::string(word), static_cast<std::size_t>(word.data() - spaced.data()) > bracket});
    }
  }
  return words;
}

/// The last unit of time in the heading, so that "stock_days (weeks)" is in weeks.
std::optional<TimeUnit> time_unit_in(std::string_view heading, bool is_duration) {
  constexpr double largest_count = 1000;  // a larger one is the number of a year
  const std::vector<HeadingWord> words = heading_words(heading);
  for (std::size_t k = words.size(); k-- > 0;) {
    const std::string& word = words[k].text;
    std::size_t first = k;
    const auto before = [&] { return first > 0 ? words[first - 1].text : std::string(); };
    const bool working = is_among(before(), words_for_working);
    if (working || before() == "calendar") first -= 1;
    const double number = parse_number(before()).with_point.value_or(0);
    const double count = number > 0 && number <= largest_count ? number : 1;
    if (count == number) --first;
    const bool after_per = is_among(before(), words_for_per);
    for (const TimeWords& unit : time_words) {
      const bool plural = is_among(word, unit.plurals), noun = unit.is_noun(word);
      // A bare noun, as in "Demand year 2025", names no unit. Nor does a letter, as in "(zone D)".
      const bool bracketed = words[k].in_brackets && (is_duration || word.size() > 1);
      const bool named = is_duration ? plural || (noun && bracketed)
                                     : is_among(word, unit.adjectives) ||
                                           (noun && (after_per || bracketed || count > 1));
      if (!named) continue;
      return TimeUnit{count * unit.days,
                      fmt::format("{}{}{}{}", count > 1 ? fmt::format("{} ", count) : "",
                                  working ? "working " : "", unit.name, count > 1 ? "s" : ""),
                      working};
    }
  }
  return std::nullopt;
}

}  // namespace

bool TimeUnit::is_about(double other_days) const { return std::abs(days / other_days - 1) <= 0.1; }

std::optional<TimeUnit> rate_unit_in(std::string_view heading) {
  return time_unit_in(heading, false);
}

std::optional<TimeUnit> duration_unit_in(std::string_view heading) {
  return time_unit_in(heading, true);
}

bool says_one_off(std::string_view heading) {
  return std::ranges::any_of(heading_words(heading), [](const HeadingWord& word) {
    return is_among(word.text, words_for_once);
  });
}

std::string key_without_time(std::string_view heading) {
  std::string key;
  for (const auto& [word, in_brackets] : heading_words(heading)) {
    bool of_time = is_among(word, "in time") || is_among(word, words_for_per) ||
                   is_among(word, words_for_once);
    for (const TimeWords& unit : time_words)
      of_time = of_time || unit.is_noun(word) || is_among(word, unit.adjectives);
    if (!of_time && !in_brackets) key += word;
  }
  return key;
}

}  // namespace redoubt::io
