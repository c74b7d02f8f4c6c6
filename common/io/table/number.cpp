#include "common/io/table/number.hpp"

#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "common/io/spelling.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

bool only_digits(std::string_view text) { return std::ranges::all_of(text, is_digit); }

/// Removes the thousands separators (`other_mark`, space or apostrophe) from 1,234,567 or the
/// Indian 12,34,567. Returns nothing if the digits are not grouped in either way.
std::optional<std::string> ungrouped(std::string_view text, char other_mark) {
  const auto first = std::ranges::find_if_not(text, is_digit);
  if (first == text.end()) return std::string(text);
  const char separator = *first;
  const auto lead = static_cast<std::size_t>(first - text.begin());
  if (separator != other_mark && separator != ' ' && separator != '\'') return std::nullopt;
  if (lead == 0 || lead > 3 || text.front() == '0') return std::nullopt;
  std::string digits(text.substr(0, lead));
  text.remove_prefix(lead);
  const bool indian = separator == ',' && lead <= 2 && text.size() > 4 && text[3] == ',';
  while (!text.empty()) {
    const std::size_t width = indian && text.size() > 4 ? 2 : 3;
    if (text.size() <= width || text.front() != separator || !only_digits(text.substr(1, width)))
      return std::nullopt;
    digits += text.substr(1, width);
    text.remove_prefix(width + 1);
  }
  return digits;
}

/// Parses `text` with `mark` as the decimal mark, and multiplies by ten to the power of `shift`.
std::optional<double> value_with(char mark, std::string_view text, int shift) {
  if (const std::size_t e = text.find('e'); e != text.npos) {
    const std::string_view power = text.substr(e + 1);
    const auto exponent = whole_text_as<short>(power.substr(power.starts_with('+') ? 1 : 0));
    if (!exponent || power.starts_with("+-")) return std::nullopt;
    shift += *exponent;
    text = text.substr(0, e);
  }
  const std::size_t at = std::min(text.find(mark), text.size());
  const std::string_view fraction = text.substr(std::min(at + 1, text.size()));
  auto digits = ungrouped(text.substr(0, at), mark == '.' ? ',' : '.');
  if (!digits || !only_digits(fraction)) return std::nullopt;
  digits->append(1, '.').append(fraction).append(1, 'e').append(std::to_string(shift));
  return whole_text_as<double>(*digits);
}

/// Whether the word is a currency such as "€", "us$" or "eur". "k€" is not: its k scales the value.
bool is_currency(std::string_view word) {
  constexpr std::string_view codes =
      "usd eur gbp cad aud nzd chf jpy cny rmb inr brl mxn sek nok dkk pln czk huf ron try rub "
      "zar krw sgd hkd aed sar"
      " us$ c$ ca$ can$ a$ au$ nz$ r$ s$ hk$ mx$ nt$ $us $ca cn¥ jp¥ kr kr. zł kč ft fr. lei tl rs "
      "rs. руб руб. 円 元";
  const auto letters = icu::UnicodeString::fromUTF8(word);
  if (letters.length() == 1 && u_charType(letters[0]) == U_CURRENCY_SYMBOL) return true;
  return word.find(' ') == word.npos && is_among(word, codes);
}

/// Removes every `mark` from `text`, and returns how many there were.
std::size_t take(std::string& text, std::string_view mark) {
  const std::size_t before = text.size();
  replace_all(text, mark, "");
  return (before - text.size()) / mark.size();
}

/// Quickly parses digits with up to two decimals after a comma, such as 12,5; otherwise nothing.
std::optional<double> with_short_comma_fraction(std::string_view text) {
  std::array<char, 24> plain{};
  const std::size_t comma = text.find(',');
  if (comma == text.npos || text.size() - comma > 3 || text.size() > plain.size())
    return std::nullopt;
  if (!only_digits(text.substr(0, comma)) || !only_digits(text.substr(comma + 1)))
    return std::nullopt;
  text.copy(plain.data(), text.size());
  plain[comma] = '.';
  return whole_text_as<double>({plain.data(), text.size()});
}

/// Parses a number with signs around it, such as "(€1,200)" or "5 %". `text` is a `name_key`.
Readings parse_decorated(std::string text, bool in_percent) {
  replace_all(text, "\u2212", "-");
  std::size_t first = std::min(text.find_first_of("0123456789"), text.size());
  std::size_t last = first == text.size() ? first : text.find_last_of("0123456789") + 1;
  const auto is_mark = [&](std::size_t at) { return text[at] == '.' || text[at] == ','; };
  // The point of "kr.5" belongs to the currency.
  if (first > 0 && is_mark(first - 1) && (first == 1 || !is_letter(text[first - 2]))) --first;
  if (is_mark(last)) ++last;
  std::string before = text.substr(0, first);
  std::string after = text.substr(last);
  const std::string digits = text.substr(first, last - first);

  const std::size_t brackets = take(before, "(");
  const std::size_t minus = take(before, "-") + take(after, "-") + brackets;
  const std::size_t percents = take(before, "%") + take(after, "%");
  if (take(after, ")") != brackets || minus + take(before, "+") > 1 || percents > 1) return {};
  take(after, "°");
  if (!trim(before).empty() && !trim(after).empty()) return {};
  Readings readings{.percent = percents > 0, .currency = std::string(trim(before + after))};
  if (!readings.currency.empty() && (readings.percent || !is_currency(readings.currency)))
    return {};
  if (digits.empty()) {
    // Accounting formats show zero as "$ -".
    if (minus == 1 && !readings.currency.empty()) readings.with_point = readings.with_comma = 0;
    return readings;
  }
  const int shift = readings.percent || in_percent ? -2 : 0;
  readings.with_point = value_with('.', digits, shift);
  readings.with_comma = value_with(',', digits, shift);
  for (auto* value : {&readings.with_point, &readings.with_comma}) {
    if (*value && minus > 0) *value = 0 - **value;
  }
  return readings;
}

}  // namespace

Readings parse_number(std::string_view text, bool in_percent) {
  constexpr std::size_t longest = 400;
  if (text.size() > longest) return {};
  if (const auto plain = in_percent ? std::nullopt : whole_text_as<double>(text)) {
    const std::size_t point = text.find('.');
    if (!std::isfinite(*plain)) return {};
    if (point == text.npos) return {*plain + 0.0, *plain + 0.0};
    if (text.size() - point < 4) return {*plain + 0.0, std::nullopt};
  }
  if (const auto value = in_percent ? std::nullopt : with_short_comma_fraction(text))
    return {std::nullopt, value};
  if (text.find_first_not_of("0123456789.,") == text.npos) {
    const int shift = in_percent ? -2 : 0;
    return {value_with('.', text, shift), value_with(',', text, shift)};
  }
  // Folding would turn the footnote mark in "120²" into a digit.
  const auto letters = icu::UnicodeString::fromUTF8(text);
  for (int k = 0; k < letters.length(); ++k) {
    if (u_charType(letters[k]) == U_OTHER_NUMBER) return {};
  }
  return parse_decorated(name_key(text), in_percent);
}

bool is_number(std::string_view text) {
  const Readings readings = parse_number(trim(text));
  return readings.with_point || readings.with_comma;
}

}  // namespace redoubt::io
