#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "common/geography.hpp"
#include "common/io/places/address.hpp"

// The world's countries, regions and towns, from the GeoNames extract that is compiled in. Each
// list is unpacked at its first use.

namespace redoubt::io {

struct Country {
  std::string_view code;  ///< "US".
  double west = 0;        ///< The longitudes of its outermost towns.
  double east = 0;
};

struct Region {
  const Country* country = nullptr;
  std::string_view name;
  std::vector<std::string> keys;  ///< Of its names and codes.
};

struct Town {
  std::string_view name;
  const Region* region = nullptr;
  Coordinates location;
  std::uint32_t population = 0;  ///< 0 where it is not known.

  /// "Springfield, Illinois, US".
  std::string text() const;
};

/// Whether the program was built with the extract. Without it, `all_towns` and `find_town` throw
/// InputError, and no country is known.
bool has_gazetteer();
/// By ISO code or name; null if there is none such.
const Country* find_country(std::string_view name);
/// The address's own, or `usual` where it names none.
inline const Country* country_of(const Address& address, const Country* usual) {
  return address.country.empty() ? usual : find_country(address.country);
}
std::span<const Town> all_towns();

struct TownMatch {
  enum class Kind {
    certain,
    likely,  ///< The first town is by far the largest, or the region is not one that is known.
    ambiguous,
    unknown,  ///< The towns, if any, have this name but lie elsewhere.
  };
  Kind kind = Kind::unknown;
  std::vector<const Town*> towns = {};  ///< The largest first.
};

/// The city may hold a region and a country too, after commas. `usual` is the country where the
/// address names none, or null for any.
TownMatch find_town(const Address& address, const Country* usual);
/// Those of the address's country whose names are a slip or two away; the closest first.
std::vector<const Town*> towns_spelt_like(const Address& address, const Country* usual);

}  // namespace redoubt::io
