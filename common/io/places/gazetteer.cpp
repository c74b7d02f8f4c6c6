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

/// The unpacked extract. The names of towns are in a hash table with chaining, which keeps only the
/// hash of each name's `place_key`.
struct Gazetteer {
  static constexpr std::uint32_t bucket_count = 1U << 18, end_of_chain = UINT32_MAX;
  struct Name {
    std::uint64_t hash;
    std::uint32_t town;
    std::uint32_t next;  // in the same bucket
    TownName::Kind kind;
  };
  std::string text;
  std::deque<Region> regions;
  std::unordered_map<std::string, std::vector<const Region*>> regions_by_key;
  std::vector<Town> towns;
  std::vector<Name> names;
  std::vector<std::uint32_t> buckets = std::vector(bucket_count, end_of_chain);  // the first names

  Gazetteer() : text(extracted_towns_bytes, '\0') {
    if (!has_gazetteer())
      throw InputError("this program was built without REDOUBT_PLACES, and so knows no towns");
    uLongf size = text.size();
    if (uncompress(reinterpret_cast<Bytef*>(text.data()), &size,
                   reinterpret_cast<const Bytef*>(extracted_towns.data()),
                   extracted_towns.size()) != Z_OK) {
      throw Error("the list of towns cannot be unpacked");
    }
    towns.reserve(std::ranges::count(text, '\n') + 1);
    names.reserve(2 * towns.capacity());  // A town has fewer than two names on average.
    for (std::string_view rest = text; !rest.empty();) {
      std::string_view line = take_until(rest, '\n');
      const std::string_view country = take_until(line, '\t');
      if (country.empty()) {
        add_town(line);
      } else {
        add_region(find_country(country), line);
      }
    }
  }

  /// `region_names` holds names and codes, separated by '|'. The first is the name to show.
  void add_region(const Country* country, std::string_view region_names) {
    regions.push_back({country, region_names.substr(0, region_names.find('|')), {}});
    while (!region_names.empty()) {
      const std::string& key =
          regions.back().keys.emplace_back(place_key(take_until(region_names, '|')));
      regions_by_key[key].push_back(&regions.back());
    }
  }

  /// Adds a town to the latest region. extract.hpp gives the cells of `line`.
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

  /// Indexes the names in `list`, separated by '|', for the town that will be added next.
  void add_names(std::string_view list, TownName::Kind kind) {
    while (!list.empty()) {
      const std::uint64_t hash = hash_name(place_key(take_until(list, '|')));
      std::uint32_t& first = buckets[hash % bucket_count];
      names.push_back({hash, static_cast<std::uint32_t>(towns.size()), first, kind});
      first = static_cast<std::uint32_t>(names.size() - 1);
    }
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
  for (std::uint32_t at = all.buckets[hash % Gazetteer::bucket_count];
       at != Gazetteer::end_of_chain; at = all.names[at].next) {
    const Gazetteer::Name& name = all.names[at];
    if (name.hash == hash) found.push_back({&all.towns[name.town], name.kind});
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
