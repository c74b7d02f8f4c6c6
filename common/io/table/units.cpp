#include "common/io/table/units.hpp"

#include <algorithm>

#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

constexpr std::string_view multiples =
    "000 000s 000’s 1000 1000s x1000 ×1000 x000 ’000 100s thousand thousands million millions "
    "billion billions hundreds dozens lakh lakhs crore crores tsd tausend mio mrd millionen "
    "millier milliers millares millones migliaia milioni milhares milhões duizend duizenden "
    "miljoen tys mln mld tis tusen tusental tuhatta ezer тыс млн 千 万 百万";
constexpr std::string_view measures =
    "€ $ £ eur euro euros usd gbp chf cad aud sek nok dkk pln czk kr unit units u pcs pc pieces "
    "stk stück cases pallets boxes cartons tons tonnes lbs sqft sqm unités uds";

bool has_word(std::string_view text, std::string_view known) {
  return std::ranges::any_of(words_of(text), [&](auto word) { return is_among(word, known); });
}

/// Whether the word is a unit after k, m or t for thousands or millions: "kunits", "teur" or "m€".
bool is_prefixed_measure(std::string_view word) {
  return std::string_view("kmt").find(word[0]) != word.npos && is_among(word.substr(1), measures);
}

bool holds_any(std::string_view text, std::initializer_list<std::string_view> parts) {
  return std::ranges::any_of(parts, [&](auto part) { return text.find(part) != text.npos; });
}

}  // namespace

bool unit_implies_scale(std::string_view unit) {
  return unit == "m" || unit == "mm" || has_word(unit, multiples) ||
         has_word(unit, "k kt mn bn mil mille dozen hundred €k €m £k £m") ||
         std::ranges::any_of(words_of(unit), is_prefixed_measure) ||
         holds_any(unit, {"000", "‰", "m$", "$m", "10^", "1e3", "1e6"}) ||
         (unit.starts_with("m ") && has_word(unit, measures));
}

bool title_implies_scale(std::string_view title) {
  const auto words = words_of(title);
  for (std::size_t k = 0; k < words.size(); ++k) {
    const bool introduced = k > 0 && is_among(words[k - 1], "in en em w v i в");
    const bool is_number = std::ranges::all_of(words[k], is_digit);
    if (is_among(words[k], multiples) && (introduced || !is_number)) return true;
    if (is_prefixed_measure(words[k]) && (introduced || words[k].size() > 3)) return true;
  }
  return holds_any(title, {"'000", "(000)"});
}

bool suggests_cost(std::string_view heading) {
  return holds_any(heading, {"cost", "kost", "koszt", "coût", "custo", "price", "preis", "prix",
                             "precio", "prezzo", "opex", "handling", "penalt", "€", "$", "£"}) ||
         has_word(heading, "rent fee fees rate tariff charge lease freight eur usd");
}

bool suggests_identifier(std::string_view heading) {
  return heading.starts_with("unnamed") || heading.ends_with('#') || words_of(heading).empty() ||
         has_word(
             heading,
             "id no nr code zip zipcode postcode postal plz phone tel index row key fips siteid");
}

}  // namespace redoubt::io
