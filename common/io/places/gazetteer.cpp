#include "common/io/places/gazetteer.hpp"

#include <zlib.h>

#include <algorithm>
#include <deque>
#include <unordered_map>

#include "common/errors.hpp"
#include "common/hash.hpp"
#include "common/io/places/extract.hpp"

namespace redoubt::io {

#ifdef REDOUBT_WITHOUT_PLACES
const std::string_view extracted_countries, extracted_towns;
const std::size_t extracted_towns_bytes = 0;
#endif

namespace {

struct Gazetteer {
  struct Name {
    std::uint64_t hash;  // of its key
    std::uint32_t town;
    TownName::Kind kind;
  };
  std::string text;
  std::deque<Region> regions;
  std::unordered_map<std::string, std::vector<const Region*>> regions_by_key;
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
      regions_by_key[key].push_back(&regions.back());
    }
  }

  void add_town(std::string_view line) {
    const Coordinates location{take_number(line), take_number(line)};
    const auto population = static_cast<std::uint32_t>(take_number(line));
    const bool is_seat = take_number(line) > 0;
    std::string_view others = take_until(line, '\t');
    const std::string_view own = take_until(others, '|');
    add_names(own, TownName::Kind::own);
    add_names(others, TownName::Kind::other);
    add_names(line, TownName::Kind::shortened);
    towns.push_back({own, &regions.back(), location, population, is_seat});
  }

  /// Of the town that is added next.
  void add_names(std::string_view list, TownName::Kind kind) {
    const auto position = static_cast<std::uint32_t>(towns.size());
    while (!list.empty())
      names.push_back({hash_name(place_key(take_until(list, '|'))), position, kind});
  }
};

const Gazetteer& gazetteer() {
  static const Gazetteer loaded;
  return loaded;
}

}  // namespace

bool Region::has_key(const std::string& key) const { return std::ranges::count(keys, key) > 0; }

bool Region::lies_in(const Country* other) const {
  return other == nullptr || other == country ||
         (other->code == country->code && other->only_region == name);
}

std::string Town::text() const {
  return Address{std::string(name), std::string(region->name), std::string(region->country->code)}
      .text();
}

bool has_gazetteer() { return extracted_towns_bytes > 0; }

std::span<const Town> all_towns() { return gazetteer().towns; }

std::vector<TownName> towns_named(const std::string& key) {
  const Gazetteer& all = gazetteer();
  const std::uint64_t hash = hash_name(key);
  std::vector<TownName> found;
  for (auto name = std::ranges::lower_bound(all.names, hash, {}, &Gazetteer::Name::hash);
       name != all.names.end() && name->hash == hash; ++name) {
    found.push_back({&all.towns[name->town], name->kind});
  }
  return found;
}

const Region* find_region(const std::string& key, const Country* country) {
  const auto found = gazetteer().regions_by_key.find(key);
  if (found == gazetteer().regions_by_key.end()) return nullptr;
  const auto region = std::ranges::find_if(found->second, [&](const Region* one) {
    return country == nullptr || one->country->code == country->code;
  });
  return region == found->second.end() ? nullptr : *region;
}

}  // namespace redoubt::io
