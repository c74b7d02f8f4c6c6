#include "common/io/places/address.hpp"

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <array>

#include "common/io/names.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

std::string without_accents(const std::string& key) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* nfd = icu::Normalizer2::getNFDInstance(status);
  if (U_FAILURE(status)) return key;
  const icu::UnicodeString decomposed = nfd->normalize(icu::UnicodeString::fromUTF8(key), status);
  icu::UnicodeString bare;
  for (int at = 0; at < decomposed.length(); at = decomposed.moveIndex32(at, 1)) {
    const UChar32 letter = decomposed.char32At(at);
    if (u_charType(letter) != U_NON_SPACING_MARK) bare.append(letter);
  }
  std::string text;
  bare.toUTF8String(text);
  if (std::ranges::all_of(text, is_ascii)) return text;
  // Unicode does not decompose these letters.
  constexpr std::array letters{"ø", "ł", "đ", "ð", "ı", "æ", "œ", "ʻ"};
  constexpr std::array plain{"o", "l", "d", "d", "i", "ae", "oe", ""};
  for (std::size_t k = 0; k < letters.size(); ++k) replace_all(text, letters[k], plain[k]);
  return text;
}

/// "st", "ft" or "mt" for a lower-case word for saint, fort or mount. Empty for any other word.
std::string_view abbreviation_of(std::string_view word) {
  if (word == "saint" || word == "sainte" || word == "sankt" || word == "ste") return "st";
  return word == "fort" ? "ft" : word == "mount" ? "mt" : "";
}

}  // namespace

std::string Address::text() const {
  std::string all;
  for (const std::string* part : {&city, &region, &postal_code, &country}) {
    if (!part->empty()) all += (all.empty() ? "" : ", ") + *part;
  }
  return all;
}

Address Address::key() const {
  return {place_key(city), place_key(region), place_key(country), place_key(postal_code)};
}

std::string place_key(std::string_view name) {
  // Most names need no Unicode tables, and the list of towns has several hundred thousand.
  const bool ascii = std::ranges::all_of(name, is_ascii);
  const std::string folded = ascii ? "" : without_accents(name_key(name));
  if (!ascii) name = folded;
  std::string key;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const std::size_t word_start = key.size();
    for (; at < name.size() && is_in_word(name[at]); ++at)
      key += is_letter(name[at]) ? static_cast<char>(name[at] | 0x20) : name[at];
    const std::string_view short_form = abbreviation_of(std::string_view(key).substr(word_start));
    if (!short_form.empty()) key.replace(word_start, key.npos, short_form);
  }
  return key;
}

}  // namespace redoubt::io
