#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "common/geography.hpp"
#include "common/io/places/address.hpp"

// The world's countries, regions and towns, from the GeoNames extract that is compiled in. It is
// unpacked at its first use.

namespace redoubt::io {

struct Country {
  std::string_view code;  ///< "US".
  double west = 0;        ///< The longitudes of its outermost towns.
  double east = 0;
  std::string_view only_region = {};  ///< Set only for a nation of the UK, such as "Scotland".
};

/// The country with this ISO code or present, former or everyday name, or null. Nations of the UK
/// have the code "GB", so compare codes and not pointers.
const Country* find_country(std::string_view name);

/// The country that the address names, or `default_country` if it names none.
inline const Country* country_of(const Address& address, const Country* default_country) {
  return address.country.empty() ? default_country : find_country(address.country);
}

/// The end of a message about an unknown country, such as `; did you mean "Germany"?`.
std::string country_suggestion(std::string_view name);

struct Region {
  const Country* country = nullptr;
  std::string_view name;
  std::vector<std::string> keys;  ///< The `place_key` of each of its names and codes.

  bool has_key(const std::string& key) const;
  /// Whether the region is in the country `other`. Always true if `other` is null.
  bool lies_in(const Country* other) const;
};

struct Town {
  std::string_view name;
  const Region* region = nullptr;
  Coordinates location;
  std::uint32_t population = 0;  ///< 0 where it is not known.
  bool is_seat = false;          ///< Whether it is the capital of a country, state or county.

  /// The name with region and country, such as "Springfield, Illinois, US".
  std::string text() const;
};

/// Whether the program was built with the extract. Without it, whatever looks for a town or a
/// region throws InputError, and no country is known.
bool has_gazetteer();
std::span<const Town> all_towns();

/// A town under one of its names.
struct TownName {
  enum class Kind : std::uint8_t {
    own,
    other,      ///< A foreign, former or informal name.
    shortened,  ///< A part of its own name, such as "Hull". It may be listed as `other` too.
  };
  const Town* town;
  Kind kind;
};

/// Every town, in any country, that has a name whose `place_key` is `key`.
std::vector<TownName> towns_named(const std::string& key);
/// A region with this `place_key` in `country`, or anywhere if that is null; null if there is none.
const Region* find_region(const std::string& key, const Country* country);

/// The towns that an address may mean.
struct TownMatch {
  enum class Kind {
    certain,
    likely,  ///< The first town is a guess.
    ambiguous,
    unknown,  ///< The towns, if any, have this name but lie in another region or country.
  };
  Kind kind = Kind::unknown;
  std::vector<const Town*> towns = {};      ///< The best match first, and then the others by size.
  std::vector<const Town*> namesakes = {};  ///< All that fit the address, however unlikely.
  bool in_named_region = false;             ///< The address names the region of these towns.
  bool unknown_region = false;              ///< The address names a region that is not known.
  /// A town of this name in another country, whose region or country is the address's region.
  const Town* abroad = nullptr;
  /// "a region of US" or "a country", where the town's name may mean that instead.
  std::string also_names = {};

  /// The town that the address is taken for; null if it is ambiguous or unknown.
  const Town* town() const { return kind <= Kind::likely ? towns[0] : nullptr; }
};

/// Finds the towns that the address may mean. Its city may hold a region and a country too, after
/// commas. `default_country` applies where the address names no country; null allows any.
TownMatch find_town(const Address& address, const Country* default_country);
/// The towns of the address's country whose names differ by at most two typos, the closest first.
std::vector<const Town*> towns_spelt_like(const Address& address, const Country* default_country);

}  // namespace redoubt::io
