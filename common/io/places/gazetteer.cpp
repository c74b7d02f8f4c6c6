#include "common/io/places/gazetteer.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <charconv>
#include <deque>
#include <set>
#include <unordered_map>

#include "common/errors.hpp"
#include "common/hash.hpp"
#include "common/io/names.hpp"
#include "common/io/places/extract.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {

#ifdef REDOUBT_WITHOUT_PLACES
const std::string_view extracted_countries, extracted_towns;
const std::size_t extracted_towns_bytes = 0;
#endif

namespace {

/// A town counts as the one that is meant if it is this many times as large as its namesakes.
constexpr std::uint64_t dominance = 10;
/// The same, where it has the name only in another language or of old.
constexpr std::uint64_t foreign_dominance = 200;
constexpr double same_town_km = 15;

/// Cuts off and returns what comes before `mark`.
std::string_view take_until(std::string_view& text, char mark) {
  const std::string_view part = text.substr(0, text.find(mark));
  text.remove_prefix(std::min(text.size(), part.size() + 1));
  return part;
}

double take_number(std::string_view& line) {
  const std::string_view cell = take_until(line, '\t');
  double value = 0;
  std::from_chars(cell.data(), cell.data() + cell.size(), value);
  return value;
}

struct Countries {
  std::deque<Country> all;
  std::unordered_map<std::string, const Country*> by_key;

  Countries() {
    for (std::string_view text = extracted_countries; !text.empty();) {
      std::string_view line = take_until(text, '\n');
      all.push_back({take_until(line, '\t'), take_number(line), take_number(line)});
      by_key[place_key(all.back().code)] = &all.back();
      while (!line.empty()) by_key.emplace(place_key(take_until(line, '|')), &all.back());
    }
  }
};

struct Gazetteer {
  struct Name {
    std::uint64_t hash;  // of its key
    std::uint32_t town;
    bool is_own;  // and not one in another language
  };
  std::string text;
  std::deque<Region> regions;
  std::set<std::pair<const Country*, std::string>> region_keys;  // also under no country
  std::vector<Town> towns;
  std::vector<Name> names;  // ascending

  Gazetteer() : text(extracted_towns_bytes, '\0') {
    if (!has_gazetteer())
      throw InputError("this program was built without REDOUBT_PLACES, and so knows no towns");
    uLongf size = text.size();
    if (uncompress(reinterpret_cast<Bytef*>(text.data()), &size,
                   reinterpret_cast<const Bytef*>(extracted_towns.data()),
                   extracted_towns.size()) != Z_OK) {
      throw Error("the list of towns cannot be unpacked");
    }
    for (std::string_view rest = text; !rest.empty();) {
      std::string_view line = take_until(rest, '\n');
      const std::string_view country = take_until(line, '\t');
      country.empty() ? add_town(line) : add_region(find_country(country), line);
    }
    std::ranges::sort(names, {}, &Name::hash);
  }

  void add_region(const Country* country, std::string_view list) {
    regions.push_back({country, list.substr(0, list.find('|')), {}});
    while (!list.empty()) {
      const std::string& key = regions.back().keys.emplace_back(place_key(take_until(list, '|')));
      region_keys.insert({{country, key}, {nullptr, key}});
    }
  }

  void add_town(std::string_view line) {
    const Coordinates location{take_number(line), take_number(line)};
    const auto population = static_cast<std::uint32_t>(take_number(line));
    const auto position = static_cast<std::uint32_t>(towns.size());
    towns.push_back({line.substr(0, line.find('|')), &regions.back(), location, population});
    for (bool is_own = true; !line.empty(); is_own = false)
      names.push_back({hash_name(place_key(take_until(line, '|'))), position, is_own});
  }
};

const Gazetteer& gazetteer() {
  static const Gazetteer loaded;
  return loaded;
}

/// The largest first, and without those that are parts or second entries of a larger one. A name in
/// another language gives way to a town's own, unless its town is far larger.
std::vector<const Town*> rivals_among(std::vector<Gazetteer::Name> names) {
  const auto town = [](const Gazetteer::Name& name) { return &gazetteer().towns[name.town]; };
  std::ranges::sort(names, std::greater(), [&](const Gazetteer::Name& name) {
    return std::tuple(town(name)->population, name.is_own, name.town);
  });
  const auto own = std::ranges::find(names, true, &Gazetteer::Name::is_own);
  std::vector<const Town*> rivals;
  for (const Gazetteer::Name& name : names) {
    const auto is_near = [&](const Town* larger) {
      return distance_km(larger->location, town(name)->location) < same_town_km;
    };
    const bool gives_way =
        !name.is_own && own != names.end() &&
        town(name)->population <= foreign_dominance * std::max(town(*own)->population, 1000U);
    if (!gives_way && std::ranges::none_of(rivals, is_near)) rivals.push_back(town(name));
  }
  return rivals;
}

TownMatch find_parted(const Address& address, const Country* usual) {
  const Gazetteer& all = gazetteer();
  const Country* country = country_of(address, usual);
  const std::string region = place_key(address.region);
  std::vector<Gazetteer::Name> anywhere, in_country, in_region;
  const std::uint64_t hash = hash_name(place_key(address.city));
  for (const Gazetteer::Name& name :
       std::span(std::ranges::lower_bound(all.names, hash, {}, &Gazetteer::Name::hash),
                 std::ranges::upper_bound(all.names, hash, {}, &Gazetteer::Name::hash))) {
    const Region& around = *all.towns[name.town].region;
    anywhere.push_back(name);
    if (around.country != country && (country != nullptr || !address.country.empty())) continue;
    in_country.push_back(name);
    if (region.empty() || std::ranges::count(around.keys, region) > 0) in_region.push_back(name);
  }
  using enum TownMatch::Kind;
  if (in_country.empty()) return {unknown, rivals_among(anywhere)};
  if (in_region.empty() && all.region_keys.contains({country, region}))
    return {unknown, rivals_among(in_country)};
  std::vector<const Town*> towns = rivals_among(in_region.empty() ? in_country : in_region);
  if (towns.size() == 1) return {in_region.empty() ? likely : certain, towns};
  const bool dominant = towns[0]->population > dominance * std::max(towns[1]->population, 1000U);
  return {dominant ? likely : ambiguous, towns};
}

}  // namespace

std::string Town::text() const {
  return Address{std::string(name), std::string(region->name), std::string(region->country->code)}
      .text();
}

bool has_gazetteer() { return extracted_towns_bytes > 0; }

const Country* find_country(std::string_view name) {
  static const Countries countries;
  const auto found = countries.by_key.find(place_key(name));
  return found == countries.by_key.end() ? nullptr : found->second;
}

std::span<const Town> all_towns() { return gazetteer().towns; }

TownMatch find_town(const Address& address, const Country* usual) {
  TownMatch whole = find_parted(address, usual);
  if (!whole.towns.empty() || address.city.find(',') == std::string::npos) return whole;
  std::string_view rest = address.city;
  Address parted{std::string(take_until(rest, ',')), std::string(take_until(rest, ',')),
                 rest.empty() ? address.country : std::string(rest)};
  TownMatch in_region = find_parted(parted, usual);
  if (in_region.kind == TownMatch::Kind::certain || !rest.empty() ||
      find_country(parted.region) == nullptr) {
    return in_region;
  }
  TownMatch in_country = find_parted({parted.city, address.region, parted.region}, usual);
  return in_country.kind == TownMatch::Kind::unknown ? in_region : in_country;
}

std::vector<const Town*> towns_spelt_like(const Address& address, const Country* usual) {
  const Country* country = country_of(address, usual);
  const std::string key = place_key(address.city), region = place_key(address.region);
  const bool by_region = !region.empty() && gazetteer().region_keys.contains({country, region});
  std::vector<std::pair<std::size_t, const Town*>> close;
  for (const Town& town : all_towns()) {
    if (key.size() < 4 || (town.name[0] | 0x20) != key[0] ||
        (country != nullptr && town.region->country != country) ||
        (by_region && std::ranges::count(town.region->keys, region) == 0)) {
      continue;
    }
    const std::size_t slips = edit_distance(key, place_key(town.name));
    if (slips <= 2) close.emplace_back(slips, &town);
  }
  std::ranges::stable_sort(close, {}, [](const auto& entry) {
    return std::pair(entry.first, ~entry.second->population);
  });
  std::vector<const Town*> towns;
  towns.reserve(close.size());
  for (const auto& entry : close) towns.push_back(entry.second);
  return towns;
}

}  // namespace redoubt::io
