#include "common/io/dates/date.hpp"

#include <charconv>
#include <unordered_map>
#include <utility>

#include "common/io/dates/time_words.hpp"
#include "common/io/spelling.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

constexpr int unknown_word = -1;

/// A `DateWord`, or a month from 1 to 12. Weekdays and fillers such as "of" are `no_word`.
int meaning_of_word(const std::string& key) {
  static const auto meanings = [] {
    constexpr std::array<std::string_view, 17> lists{
        "st nd rd th er º ° de of fy 年 月 日 mon tue tues wed thu thur thurs fri sat sun monday "
        "tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag "
        "freitag samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes "
        "miércoles jueves viernes sábado domingo",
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
        "q kwartaal t trim",
        "w kw cw",
        "h half hj halbjahr semestre",
        "m month"};
    std::unordered_map<std::string, int> all;
    const auto add = [&](std::string_view list, std::size_t meaning) {
      for (const std::string_view known : words_of(list)) all.emplace(name_key(known), meaning);
    };
    for (std::size_t meaning = 0; meaning < lists.size(); ++meaning) add(lists[meaning], meaning);
    add(time_nouns::quarter, quarter_word);
    add(time_nouns::week, week_word);
    return all;
  }();
  const auto found = meanings.find(key);
  return found == meanings.end() ? unknown_word : found->second;
}

/// Whether the word belongs to a time of day, or is a time zone such as CET.
bool is_time_word(std::string_view word, std::string_view key) {
  const auto is_capital = [](char byte) { return byte >= 'A' && byte <= 'Z'; };
  return is_among(key, "t z h hrs uhr am pm a p m at um à utc gmt mez mesz msk") ||
         (word.size() >= 3 && word.size() <= 4 && word.ends_with('T') &&
          std::ranges::all_of(word, is_capital));
}

/// These resemble other words, so they count as weekdays only after a complete date.
constexpr std::string_view short_weekdays =
    "mo tu we fr sa su di mi do so lun mar mer jeu ven sam dim mié jue vie sáb dom gio sab ma wo "
    "vr za zo seg ter qua qui sex 火 水 木 金 土";

/// A run of digits or of letters.
struct Token {
  std::string_view text;
  char before = ' ';
  bool is_number() const { return is_digit(text[0]); }
  int number(std::size_t digits = 9) const {
    int value = 0;
    std::from_chars(text.data(), text.data() + std::min(digits, text.size()), value);
    return value;
  }
};

/// Removes the next token from the front of `text`, with any punctuation before it.
std::optional<Token> take_token(std::string_view& text) {
  std::size_t first = 0;
  while (first < text.size() && !is_in_word(text[first])) ++first;
  if (first == text.size()) return std::nullopt;
  std::size_t end = first;
  while (end < text.size() && is_in_word(text[end]) && is_digit(text[end]) == is_digit(text[first]))
    ++end;
  const Token token{text.substr(first, end - first), first > 0 ? text[first - 1] : '\0'};
  text.remove_prefix(end);
  return token;
}

/// What comes before and after a time such as "9:30" or "09:30:00.250".
std::pair<std::string_view, std::string_view> around_time(std::string_view text) {
  const auto digit_at = [&](std::size_t at) { return at < text.size() && is_digit(text[at]); };
  for (std::size_t at = text.find(':'); at != text.npos; at = text.find(':', at + 1)) {
    if (!digit_at(at - 1) || (digit_at(at - 2) && digit_at(at - 3))) continue;
    std::size_t end = at;
    while (digit_at(end + 1) &&
           (text[end] == ':' || (end == at + 6 && (text[end] == '.' || text[end] == ',')))) {
      for (++end; digit_at(end);) ++end;
    }
    return {text.substr(0, at - (digit_at(at - 2) ? 2 : 1)), text.substr(end)};
  }
  return {text, {}};
}

bool is_complete(const DateParts& parts) {
  return parts.count + (parts.word != no_word ? 1 : 0) == 3 || parts.digits[0] > 4;
}

/// Moves tokens from `text` to `parts` until the date is complete; false if a token fits no date.
/// `follows_time` says that a time of day came just before `text`.
bool take_parts(std::string_view& text, DateParts& parts, bool follows_time) {
  while (!is_complete(parts)) {
    const auto token = take_token(text);
    if (!token) break;
    if (token->is_number()) {
      const std::size_t size = token->text.size();
      const bool is_signed = token->before == '+' || token->before == '-';
      if (std::exchange(follows_time, false) && is_signed) {  // an offset from UTC
        if (text.starts_with(':')) take_token(text);
        continue;
      }
      const std::size_t digits = size == 12 || size == 14 ? 8 : size;  // the rest is the time
      if (digits > (parts.count == 0 ? 8 : 4)) return false;
      parts.numbers[parts.count] = token->number(digits);
      parts.digits[parts.count++] = digits;
      continue;
    }
    const std::string key = name_key(token->text);
    const int meaning = meaning_of_word(key);
    const bool is_month = meaning > no_word && meaning < quarter_word;
    if (meaning == no_word || (follows_time && !is_month && is_time_word(token->text, key)))
      continue;
    if (meaning == unknown_word || parts.word != no_word) return false;
    parts.word = meaning;
    parts.before_word = parts.count;
    follows_time = false;
  }
  return true;
}

/// Whether what follows a day is no more than its weekday and a time such as 09.30.00 or T0930Z.
bool is_time_or_weekday(std::string_view rest, bool has_whole_year) {
  std::size_t numbers = 0;
  bool needs_minutes = false;
  while (const auto token = take_token(rest)) {
    const std::size_t size = token->text.size();
    if (!token->is_number()) {
      const std::string key = name_key(token->text);
      if (!is_time_word(token->text, key) && meaning_of_word(key) != no_word &&
          !is_among(key, short_weekdays))
        return false;
    } else if (token->before == '/' ||
               (numbers > 0 && numbers < 3 && size > 2 && token->before != '+')) {
      return false;
    } else if (numbers++ == 0) {
      // Four digits after a short date are its year, as in "1-7 Jan 2024".
      if (token->number(2) > 24 || (size > 2 && !has_whole_year)) return false;
      needs_minutes = token->before == '-' && size <= 2;
      if (size > 2) numbers = 3;
    }
  }
  return !needs_minutes || numbers > 1;
}

/// Whether `rest` may follow a week or quarter: nothing, a weekday (stored in `parts`) or a year.
bool take_suffix(std::string_view rest, DateParts& parts) {
  const auto token = take_token(rest);
  if (!token) return true;
  if (!token->is_number() || take_token(rest)) return false;
  if (parts.word == week_word && token->text.size() == 1 && token->before == '-') {
    parts.weekday = token->number();
    return parts.weekday >= 1 && parts.weekday <= 7;
  }
  // The second year of "Q1 2023/24".
  return parts.digits[1] == 4 && token->number() % 100 == (parts.numbers[1] + 1) % 100;
}

/// Whether `rest` has at most two numbers. Any words pass, as time zones have too many names.
bool is_time_zone(std::string_view rest) {
  std::size_t numbers = 0;
  while (const auto token = take_token(rest)) numbers += token->is_number() ? 1 : 0;
  return numbers <= 2;
}

/// Whether the text is a spreadsheet's five-digit day number with a fraction, such as 45365.25.
bool is_serial_with_time(std::string_view text) {
  return text.size() > 6 && (text[5] == '.' || text[5] == ',') &&
         std::all_of(text.begin(), text.begin() + 5, is_digit) &&
         std::all_of(text.begin() + 6, text.end(), is_digit);
}

}  // namespace

std::string_view date_key(std::string_view text, std::string& buffer) {
  if (is_serial_with_time(text)) return text.substr(0, 5);
  const auto [before, after] = around_time(text);
  if (after.empty()) return before;
  return buffer.assign(before).append(1, ':').append(after);
}

std::optional<DateParts> date_parts(std::string_view text) {
  auto [before, after] = around_time(is_serial_with_time(text) ? text.substr(0, 5) : text);
  DateParts parts;
  if (!take_parts(before, parts, false)) return std::nullopt;
  if (!is_complete(parts)) {
    if (!take_parts(after, parts, true)) return std::nullopt;
    before = is_complete(parts) ? std::exchange(after, {}) : "";
  }
  const bool has_whole_year = std::ranges::max(parts.digits) >= 4;
  const bool is_day = parts.word < quarter_word && parts.digits[0] != 6;
  if (before == ".0") before = "";  // a number that was stored as a float
  if (!(is_day ? is_time_or_weekday(before, has_whole_year) : take_suffix(before, parts)) ||
      !is_time_zone(after))
    return std::nullopt;
  return parts;
}

}  // namespace redoubt::io
