#include "common/io/table/totals.hpp"

#include <unicode/locid.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <bitset>
#include <unordered_map>

#include "common/io/spelling.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

constexpr std::string_view total_words =
    "total totals subtotal subtotals grandtotal overalltotal totaldemand sum average "
    "subtot subttl grandtot result résultat resultado risultato resultaat "
    "totaux totalgénéral totalgeneral moyenne totales subtotales suma promedio totais "
    "totale totali subtotale totaal totalen subtotaal eindtotaal gemiddelde "
    "summe gesamt insgesamt gesamtsumme zwischensumme endsumme teilsumme ergebnis gesamtergebnis "
    "teilergebnis zwischenergebnis mittelwert durchschnitt "
    "totalt totalsumma delsumma totalsum delsum hovedtotal ialt yhteensä välisumma "
    "razem ogółem łącznie celkem celkom součet mezisoučet összesen összeg részösszeg végösszeg "
    "toplam ukupno skupaj kokku σύνολο итого итог всего разом всього общо 合计 总计 小计 合計 小計";
constexpr std::string_view ambiguous_total_words =
    "somme cumul soma somma som summa spolu alt all alle tous todos tutti overall ttl tot сумма "
    "monatssumme jahressumme";
constexpr std::string_view total_qualifiers =
    "grand sub sous overall demand general général generale geral complessivo parziale parcial "
    "genel ara общий";

/// The words for totals in the main languages: in small letters, in capitals and capitalized.
class TotalWords {
 public:
  TotalWords() {
    add(total_words, Mention::plain);
    add(ambiguous_total_words, Mention::ambiguous);
  }

  Mention find(std::string_view word) const {
    if (word.size() < 3 || !filter_[slot(word)]) return Mention::none;
    const auto form = forms_.find(without_ascii_case(std::string(word)));
    return form == forms_.end() ? Mention::none : form->second;
  }

 private:
  void add(std::string_view words, Mention mention) {
    for (const std::string_view word : words_of(words)) {
      const auto lower = icu::UnicodeString::fromUTF8(word);
      const auto upper = icu::UnicodeString(lower).toUpper(icu::Locale::getRoot());
      for (const auto& form : {lower, upper, upper.tempSubString(0, 1) + lower.tempSubString(1)}) {
        std::string bytes;
        filter_.set(slot(form.toUTF8String(bytes)));
        forms_.emplace(without_ascii_case(bytes), mention);
      }
    }
  }
  static std::string without_ascii_case(std::string word) {
    for (char& byte : word) byte = is_letter(byte) ? static_cast<char>(byte | 0x20) : byte;
    return word;
  }
  /// The word's bit in `filter_`: a hash of its first three bytes and its last.
  static std::size_t slot(std::string_view word) {
    std::uint32_t key = 0;
    for (const unsigned char byte : {word[0], word[1], word[2], word.back()}) key = key << 8 | byte;
    return ((key | 0x20202020U) * 0x9E3779B1U) >> 16;
  }

  std::bitset<1U << 16> filter_;  // rules out nearly every word in a few instructions
  std::unordered_map<std::string, Mention> forms_;
};

}  // namespace

bool labels_totals(std::string_view name) {
  if (mention_of_totals(trim(name)) == Mention::none) return false;
  static const std::string known = name_key(total_words);
  const std::string key = name_key(name);
  std::string rest;
  for (const std::string_view word : words_of(key)) {
    if (!is_among(word, total_qualifiers)) rest += word;
  }
  return is_among(rest, known);
}

Mention mention_of_totals(std::string_view name) {
  static const TotalWords words;
  if (name.empty() || (is_digit(name.front()) && is_digit(name.back()))) return Mention::none;
  if (name.front() == '*' && name.find_first_not_of("* ") == std::string_view::npos)
    return Mention::ambiguous;
  while (!name.empty() && !is_in_word(name.front())) name.remove_prefix(1);
  while (!name.empty() && !is_in_word(name.back())) name.remove_suffix(1);
  std::size_t first = 0;
  std::size_t last = 0;
  while (first < name.size() && is_in_word(name[first])) ++first;
  if (first == name.size()) return words.find(name);
  while (is_in_word(name[name.size() - 1 - last])) ++last;
  return std::max(words.find(name.substr(0, first)), words.find(name.substr(name.size() - last)));
}

}  // namespace redoubt::io
