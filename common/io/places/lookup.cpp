#include "common/io/places/lookup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "common/format.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// A postal code that is further than this from its town contradicts it.
constexpr double code_reach_km = 50;
/// Canada's file has one point for each rural district, however large that is.
constexpr double rural_canada_reach_km = 500;
// A town is not mistaken for a namesake if its name has this many words, or if it has this many
// people and is this many times as large as the next town of its name.
constexpr std::size_t unmistakable_words = 3;
constexpr std::uint32_t unmistakable_town = 20'000, unmistakable_seat = 5'000;
constexpr std::uint64_t unmistakable_dominance = 100;

double reach_of_code(const PostalArea& area, std::string_view code) {
  const bool rural_canada = area.country == "CA" && code.size() > 1 && code[1] == '0';
  return rural_canada ? rural_canada_reach_km : code_reach_km;
}

/// Lists `towns` as "A or B or 3 more". Adds coordinates where a town of `all` has the same text.
std::string towns_text(const std::vector<const Town*>& towns, const std::vector<const Town*>& all) {
  constexpr std::size_t max_named = 4;
  std::vector<std::string> texts;
  for (std::size_t k = 0; k < std::min(max_named, towns.size()); ++k) {
    const Town& town = *towns[k];
    texts.push_back(town.text());
    if (std::ranges::any_of(
            all, [&](const Town* other) { return other != &town && other->text() == town.text(); }))
      texts.back() +=
          fmt::format(" at {:.2f}, {:.2f}", town.location.latitude, town.location.longitude);
    if (town.population > 0)
      texts.back() += fmt::format(" ({} people)", format_count(town.population));
  }
  if (towns.size() > max_named) texts.push_back(fmt::format("{} more", towns.size() - max_named));
  return fmt::format("{}", fmt::join(texts, " or "));
}

Lookup by_town(const Address& address, const Country* default_country) {
  Lookup lookup{{}, address.postal_code.empty() ? CodeUse::none : CodeUse::unused};
  lookup.match = find_town(address, default_country);
  if (const Town* town = lookup.match.town()) lookup.location = town->location;
  return lookup;
}

}  // namespace

bool may_be_namesake(const TownMatch& match) {
  const Town* taken = match.town();
  if (taken == nullptr || match.in_named_region) return false;
  if (match.kind == TownMatch::Kind::certain && words_of(taken->name).size() >= unmistakable_words)
    return false;
  return taken->population < (taken->is_seat ? unmistakable_seat : unmistakable_town) ||
         (match.towns.size() > 1 &&
          taken->population < unmistakable_dominance * match.towns[1]->population);
}

Lookup look_up(const Address& address, const Country* default_country, const PostalCodes& codes) {
  const Country* country = country_of(address, default_country);
  const auto [area, added_zeros] = codes.find(address.postal_code, country);
  if (area == nullptr) return by_town(address, default_country);
  if (area->has_town(address.city) || (!address.has_town && added_zeros <= 1))
    return {area->middle(), CodeUse::used};

  // If the country is not known, the code is compared with towns of this name in any country.
  TownMatch match =
      find_town({address.city, address.region, country == nullptr ? "" : address.country}, country);
  double km = HUGE_VAL;
  for (const Town* town : match.namesakes) {
    for (const auto& [name, at] : area->places) km = std::min(km, distance_km(at, town->location));
  }
  if (km <= reach_of_code(*area, address.postal_code)) return {area->middle(), CodeUse::used};

  // A code that seems to have lost its leading zeros may really be the first digits of another.
  const bool has_known_town = address.has_town && !match.namesakes.empty();
  const bool is_mostly_zeros = added_zeros > 1 && 2 * added_zeros > area->length;
  if (is_mostly_zeros || (added_zeros > 0 && has_known_town))
    return by_town(address, default_country);
  if (!has_known_town) return {area->middle(), added_zeros > 1 ? CodeUse::guessed : CodeUse::used};
  return {area->middle(), CodeUse::contradicted, km};
}

std::string doubt_about(const Address& address, const Country* default_country,
                        const TownMatch& match, bool with_spellings) {
  const std::vector<const Town*>& towns = match.towns;
  const std::string area = match.also_names.empty() ? "" : "the name of " + match.also_names;
  std::string abroad;
  if (match.abroad != nullptr && !match.in_named_region) {
    abroad = "; its region fits " + match.abroad->text();
  } else if (const Country* country = country_of(address, default_country);
             match.abroad != nullptr && country != nullptr) {
    abroad = fmt::format("; its region is not one of {}", country->code);
  }
  if (match.town() != nullptr) {
    std::string text = "was taken for " + towns_text({towns[0]}, towns);
    if (towns.size() > 1)
      text += ", and not " + towns_text({towns.begin() + 1, towns.end()}, towns);
    if (!area.empty()) return text + ", though it is also " + area + abroad;
    const bool unplaced = towns.size() == 1 && match.unknown_region && abroad.empty();
    return text + (unplaced ? ", though its region is not known" : abroad);
  }
  if (match.kind == TownMatch::Kind::ambiguous)
    return "may be " + towns_text(towns, towns) + (area.empty() ? "" : ", and is also " + area) +
           abroad;
  if (!address.country.empty() && find_country(address.country) == nullptr) {
    return "names a country that is not known" +
           (with_spellings ? country_suggestion(address.country) : "");
  }
  if (!area.empty()) return "is " + area + ", and not of a town that is known there";
  const auto alike = with_spellings ? towns_spelt_like(address, default_country) : towns;
  const auto& hints = alike.empty() ? towns : alike;
  return "is not known" + (hints.empty() ? "" : "; there is " + towns_text(hints, hints));
}

}  // namespace redoubt::io
