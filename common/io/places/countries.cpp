#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <unordered_map>
#include <vector>

#include "common/io/names.hpp"
#include "common/io/places/extract.hpp"
#include "common/io/places/gazetteer.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// The names that the extract lacks, or has only with some versions of Node.js. Each line has a
/// code, a space and names.
constexpr std::string_view other_country_names = R"(AE UAE|Emirates
BA Bosnia|Bosnia-Herzegovina
BF Upper Volta
BJ Dahomey
BS Bahamas
BY Byelorussia|Belorussia
CD Zaire|DRC|DR Congo|Congo DR|Congo (DRC)|Dem. Rep. Congo
CG Republic of the Congo
CI Ivory Coast
CN PRC|PR China|Mainland China
CV Cape Verde|Cabo Verde
CZ Czech Republic|Czech|Česká republika|Tschechische Republik|Tschechei|République tchèque|República Checa
DE West Germany|BRD|GER|Bundesrepublik Deutschland
FM Micronesia
FO Faroes|Faeroe Islands
GB UK|Great Britain|Britain|Großbritannien|Grande-Bretagne|Gran Bretaña|Gran Bretagna|Groot-Brittannië
GR Hellas|Hellenic Republic|EL
HK Hong Kong|Hong Kong SAR|Hong Kong, China
IE Eire|ROI|Irish Republic
IR Persia
KG Kyrgyz Republic|Kirghizia
KH Kampuchea
KN St Kitts
KP DPRK
KR Korea|Korea, South|S. Korea|Republic of Korea
LA Lao PDR
LK Ceylon
MD Moldavia
MK Macedonia|FYROM|FYR Macedonia|Former Yugoslav Republic of Macedonia|Mazedonien|Macédoine
MM Burma|Myanmar|Myanmar (Burma)
MO Macau|Macao|Macau SAR|Macao SAR
NL Holland
PS Palestine|West Bank and Gaza
RO Rumania|Roumania
SA KSA|Saudi
SK Slovak Republic
SZ Swaziland|Swasiland|Eswatini
TH Siam
TL East Timor
TR Turkey|Türkiye
TT Trinidad
TW Republic of China|Chinese Taipei|Taiwan ROC
US America|EEUU
VA Vatican
VC St Vincent
ZA RSA
ZW Rhodesia)";

/// Lines of the names of one nation, starting with its name as a region of GB.
constexpr std::string_view uk_nation_names =
    R"(England|Angleterre|Inglaterra|Inghilterra|Engeland|ENG|GB-ENG
Scotland|Schottland|Écosse|Escocia|Scozia|Schotland|SCO|SCT|GB-SCT
Wales|Cymru|Pays de Galles|Gales|Galles|WAL|WLS|GB-WLS
Northern Ireland|N. Ireland|Nordirland|Irlande du Nord|Irlanda del Norte|Noord-Ierland|NIR|GB-NIR)";

/// Words that a formal name may add. "Democratic" is left out, as it tells the two Congos apart.
constexpr std::string_view form_of_state =
    "republic kingdom state federal federative federation islamic socialist people peoples s "
    "arab united commonwealth principality sultanate grand duchy";

/// The sorted keys of the words that matter, so that "Korea, Republic of" has the same ones as
/// "The Republic of Korea".
std::vector<std::string> country_words(std::string_view name) {
  std::vector<std::string> words;
  for (const std::string_view word : words_of(name)) {
    const std::string key = place_key(word);
    if (!is_among(key, "the of and")) words.push_back(key == "rep" ? "republic" : key);
  }
  std::ranges::sort(words);
  return words;
}

/// Joins the words into a key. A leading space makes it differ from every `place_key`.
std::string words_key(const std::vector<std::string>& words) {
  return fmt::format(" {}", fmt::join(words, " "));
}

struct Countries {
  std::deque<Country> all;
  std::unordered_map<std::string, const Country*> by_key;       // a `place_key` or a `words_key`
  std::vector<std::pair<std::string, std::string_view>> names;  // key and name

  Countries() {
    for (std::string_view text = extracted_countries; !text.empty();) {
      std::string_view line = take_until(text, '\n');
      all.push_back({take_until(line, '\t'), take_number(line), take_number(line)});
      by_key[place_key(all.back().code)] = &all.back();
      add_names(&all.back(), line);
    }
    if (all.empty()) return;
    for (std::string_view text = other_country_names; !text.empty();) {
      std::string_view line = take_until(text, '\n');
      const Country* country = by_key.at(place_key(take_until(line, ' ')));
      add_names(country, line);
    }
    for (std::string_view text = uk_nation_names; !text.empty();) {
      const std::string_view line = take_until(text, '\n');
      all.push_back(*by_key.at("gb"));
      all.back().only_region = line.substr(0, line.find('|'));
      add_names(&all.back(), line);
    }
  }

  void add_names(const Country* country, std::string_view list) {
    for (const std::string_view name : entries_of(list)) {
      by_key.emplace(names.emplace_back(place_key(name), name).first, country);
      by_key.emplace(words_key(country_words(name)), country);
    }
  }

  const Country* with_key(const std::string& key) const {
    const auto found = by_key.find(key);
    return found == by_key.end() ? nullptr : found->second;
  }
};

const Countries& countries() {
  static const Countries loaded;
  return loaded;
}

}  // namespace

const Country* find_country(std::string_view name) {
  if (name.empty()) return nullptr;
  if (const Country* country = countries().with_key(place_key(name))) return country;
  std::vector<std::string> words = country_words(name);
  if (const Country* country = countries().with_key(words_key(words))) return country;
  std::erase_if(words, [](const std::string& word) { return is_among(word, form_of_state); });
  return countries().with_key(words_key(words));
}

std::string country_suggestion(std::string_view name) {
  const std::string key = place_key(name);
  std::string_view nearest;
  std::size_t fewest = std::min<std::size_t>(key.size() / 4, 3) + 1;
  for (const auto& [other_key, other] : countries().names) {
    if (other_key.size() <= 3 || key.size() > other_key.size() + fewest) continue;
    const std::size_t edits = edit_distance(key, other_key);
    if (edits >= fewest) continue;
    fewest = edits;
    nearest = other;
  }
  return nearest.empty() ? "; write its code, such as \"US\""
                         : fmt::format("; did you mean {}?", in_quotes(nearest));
}

}  // namespace redoubt::io
