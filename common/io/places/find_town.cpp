// Chooses among the towns that share a name.

#include <algorithm>
#include <tuple>

#include "common/io/names.hpp"
#include "common/io/places/extract.hpp"
#include "common/io/places/gazetteer.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// A town counts as the one that is meant if it is this many times as large as its namesakes.
constexpr std::uint64_t dominance = 10;
/// Replaces `dominance` for a town that has the name only as a foreign or former name.
constexpr std::uint64_t foreign_dominance = 200;
constexpr double same_town_km = 15;
/// A town of this size is as well known as a region or a country of the same name.
constexpr std::uint32_t well_known_population = 100'000;

/// Whether `town` has over `times` times the people of `other`, which counts as at least 1,000.
bool outweighs(const Town* town, const Town* other, std::uint64_t times) {
  return town->population > times * std::max(other->population, 1000U);
}

bool is_near_any(const Town* town, const std::vector<const Town*>& others) {
  return std::ranges::any_of(others, [&](const Town* other) {
    return distance_km(other->location, town->location) < same_town_km;
  });
}

/// The towns of `names` that may be meant, in the same order. Omits matches by short name, and
/// towns within `same_town_km` of an earlier town. A match by foreign or former name must be far
/// larger than the first town whose own name it is.
std::vector<const Town*> rivals_among(const std::vector<TownName>& names) {
  const auto own = std::ranges::find(names, TownName::Kind::own, &TownName::kind);
  std::vector<const Town*> rivals;
  for (const auto& [town, kind] : names) {
    const bool gives_way =
        kind == TownName::Kind::shortened || (kind == TownName::Kind::other && own != names.end() &&
                                              !outweighs(town, own->town, foreign_dominance));
    if (!gives_way && !is_near_any(town, rivals)) rivals.push_back(town);
  }
  return rivals;
}

/// Picks the town that a name means. `names` is not empty, and has the largest town first. A town
/// with this as its short name must be larger than the rest to be listed, and far larger to win.
TownMatch choose_among(const std::vector<TownName>& names) {
  using enum TownMatch::Kind;
  TownMatch match{unknown, rivals_among(names)};
  std::vector<const Town*>& towns = match.towns;
  std::vector<const Town*> larger;
  for (const auto& [town, kind] : names) {
    match.namesakes.push_back(town);
    if (kind == TownName::Kind::shortened && (towns.empty() || outweighs(town, towns[0], 1)) &&
        !is_near_any(town, towns) && !is_near_any(town, larger)) {
      larger.push_back(town);
    }
  }
  const std::vector<const Town*>& ranked = towns.empty() ? larger : towns;
  match.kind = ranked.size() == 1                           ? certain
               : outweighs(ranked[0], ranked[1], dominance) ? likely
                                                            : ambiguous;
  if (larger.empty()) return match;
  const bool displaces = !towns.empty() && outweighs(larger[0], towns[0], dominance);
  if (displaces || match.kind == certain) match.kind = likely;
  const bool keeps_first = !towns.empty() && !displaces && match.kind == likely;
  towns.insert(towns.begin() + (keeps_first ? 1 : 0), larger.begin(), larger.end());
  return match;
}

/// The text for `TownMatch::also_names`. `town` is the one that was taken, or null.
std::string area_also_named(const Address& address, const Country* country, const Town* town) {
  const std::string key = place_key(address.city);
  // Many short village names equal the code of a region or a country by chance.
  if (key.size() <= 3) return "";
  const Region* region = find_region(key, country);
  const Country* named = find_country(address.city);
  if (region == nullptr && named == nullptr) return "";
  if (town != nullptr) {
    const bool is_within =
        town->region->has_key(key) || (named != nullptr && town->region->lies_in(named));
    const bool is_as_well_known =
        town->population >= well_known_population && place_key(town->name) == key;
    if (is_within || is_as_well_known) return "";
  }
  if (region != nullptr) return "a region of " + std::string(region->country->code);
  return town == nullptr || address.country.empty() ? "a country" : "";
}

/// Updates `match` where the address's region is not in `country`, but fits a town of `names`
/// elsewhere. That town is taken only if the address names no country, or it is in a US territory.
void look_abroad(const Address& address, const Country* country, std::vector<TownName> names,
                 TownMatch& match) {
  const std::string region = place_key(address.region);
  const Country* named = find_country(address.region);
  std::erase_if(names, [&](const TownName& name) {
    const Region& its_region = *name.town->region;
    return !its_region.has_key(region) && (named == nullptr || !its_region.lies_in(named));
  });
  if (names.empty()) return;
  TownMatch abroad = choose_among(names);
  match.abroad = abroad.abroad = abroad.towns[0];
  const bool is_territory = country != nullptr && country->code == "US" &&
                            is_among(match.abroad->region->country->code, "PR VI GU AS MP");
  if (!address.country.empty() && !is_territory) return;
  abroad.in_named_region = true;
  if (abroad.kind == TownMatch::Kind::certain && !is_territory && country != nullptr)
    abroad.kind = TownMatch::Kind::likely;
  match = std::move(abroad);
}

/// Like `find_town`, but does not split the city at commas.
TownMatch match_address(const Address& address, const Country* default_country) {
  using enum TownMatch::Kind;
  const Country* country = country_of(address, default_country);
  const std::string region = place_key(address.region);
  std::vector<TownName> anywhere = towns_named(place_key(address.city)), in_country, in_region;
  std::ranges::sort(anywhere, std::greater(), [](const TownName& name) {
    return std::tuple(name.town->population, name.kind == TownName::Kind::own, name.town);
  });
  for (const TownName& name : anywhere) {
    const Region& its_region = *name.town->region;
    if (!its_region.lies_in(country) || (country == nullptr && !address.country.empty())) continue;
    in_country.push_back(name);
    if (its_region.has_key(region)) in_region.push_back(name);
  }
  const bool known_region = !region.empty() && find_region(region, country) != nullptr;
  TownMatch match;
  if (in_country.empty() || (known_region && in_region.empty())) {
    match.towns = rivals_among(in_country.empty() ? anywhere : in_country);
  } else {
    match = choose_among(known_region ? in_region : in_country);
    match.in_named_region = known_region;
    match.unknown_region = !region.empty() && !known_region;
  }
  if (!known_region && !region.empty()) look_abroad(address, country, anywhere, match);
  if (!known_region && !match.in_named_region)
    match.also_names = area_also_named(address, country, match.town());
  if (match.kind == certain && (match.unknown_region || !match.also_names.empty()))
    match.kind = likely;
  return match;
}

}  // namespace

TownMatch find_town(const Address& address, const Country* default_country) {
  TownMatch whole = match_address(address, default_country);
  if (!whole.towns.empty() || address.city.find(',') == std::string::npos) return whole;
  std::string_view rest = address.city;
  Address split{std::string(take_until(rest, ',')), std::string(take_until(rest, ',')),
                rest.empty() ? address.country : std::string(rest)};
  TownMatch in_region = match_address(split, default_country);
  if (in_region.kind == TownMatch::Kind::certain || !rest.empty() ||
      find_country(split.region) == nullptr) {
    return in_region;
  }
  // What follows the comma may be a country, as in "Lyon, France".
  TownMatch in_country = match_address({split.city, address.region, split.region}, default_country);
  return in_country.kind == TownMatch::Kind::unknown ? in_region : in_country;
}

std::vector<const Town*> towns_spelt_like(const Address& address, const Country* default_country) {
  const Country* country = country_of(address, default_country);
  const std::string key = place_key(address.city), region = place_key(address.region);
  const bool by_region = !region.empty() && find_region(region, country) != nullptr;
  const auto edits = [&](const Town* town) { return edit_distance(key, place_key(town->name)); };
  std::vector<const Town*> close;
  for (const Town& town : all_towns()) {
    if (key.size() < 4 || (town.name[0] | 0x20) != key[0] || !town.region->lies_in(country) ||
        (by_region && !town.region->has_key(region))) {
      continue;
    }
    if (edits(&town) <= 2) close.push_back(&town);
  }
  std::ranges::stable_sort(close, {}, [&](const Town* town) {
    return std::pair(edits(town), -std::int64_t{town->population});
  });
  return close;
}

}  // namespace redoubt::io
