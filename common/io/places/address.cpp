#include "common/io/places/address.hpp"

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <array>
#include <utility>

#include "common/io/names.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

std::string without_accents(const std::string& key) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* parts = icu::Normalizer2::getNFDInstance(status);
  if (U_FAILURE(status)) return key;
  const icu::UnicodeString taken_apart =
      parts->normalize(icu::UnicodeString::fromUTF8(key), status);
  icu::UnicodeString bare;
  for (int at = 0; at < taken_apart.length(); at = taken_apart.moveIndex32(at, 1)) {
    const UChar32 letter = taken_apart.char32At(at);
    if (u_charType(letter) != U_NON_SPACING_MARK) bare.append(letter);
  }
  std::string text;
  bare.toUTF8String(text);
  // These letters do not come apart.
  constexpr std::array<std::pair<std::string_view, std::string_view>, 8> plain{{{"ø", "o"},
                                                                                {"ł", "l"},
                                                                                {"đ", "d"},
                                                                                {"ð", "d"},
                                                                                {"ı", "i"},
                                                                                {"æ", "ae"},
                                                                                {"œ", "oe"},
                                                                                {"ʻ", ""}}};
  for (const auto& [letter, replacement] : plain) replace_all(text, letter, replacement);
  return text;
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
  std::string folded = name_key(name);
  if (!std::ranges::all_of(folded, is_ascii)) folded = without_accents(folded);
  std::string key;
  for (const std::string_view word : words_of(folded)) {
    if (word == "saint" || word == "sainte" || word == "sankt" || word == "ste") {
      key += "st";
    } else {
      key += word == "fort" ? "ft" : word == "mount" ? "mt" : word;
    }
  }
  return key;
}

}  // namespace redoubt::io
