#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "common/geography.hpp"
#include "common/io/places/countries.hpp"

// The world's regions and towns, from the GeoNames extract that is compiled in. It is unpacked at
// its first use.

namespace redoubt::io {

struct Region {
  const Country* country = nullptr;
  std::string_view name;
  std::vector<std::string> keys;  ///< Of its names and codes.

  bool has_key(const std::string& key) const;
  /// Null stands for any country.
  bool lies_in(const Country* other) const;
};

struct Town {
  std::string_view name;
  const Region* region = nullptr;
  Coordinates location;
  std::uint32_t population = 0;  ///< 0 where it is not known.
  bool is_seat = false;          ///< Of a government, down to that of a county.

  /// "Springfield, Illinois, US".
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
    other,      ///< In another language, of old, or for short.
    shortened,  ///< A part of its own name. If that is on record, it is there as `other` too.
  };
  const Town* town;
  Kind kind;
};

/// `key` is a `place_key`.
std::vector<TownName> towns_named(const std::string& key);
/// A region with this `place_key` in `country`, or anywhere if that is null; null if there is none.
const Region* find_region(const std::string& key, const Country* country);

struct TownMatch {
  enum class Kind {
    certain,
    likely,  ///< The first town is a guess.
    ambiguous,
    unknown,  ///< The towns, if any, have this name but lie elsewhere.
  };
  Kind kind = Kind::unknown;
  std::vector<const Town*> towns = {};      ///< The one that is taken, and then by size.
  std::vector<const Town*> namesakes = {};  ///< All that fit the address, however unlikely.
  bool in_named_region = false;             ///< The address names the region of these towns.
  bool unknown_region = false;              ///< It names one that is not known.
  /// A town of this name in another country, whose region or country is the address's region.
  const Town* abroad = nullptr;
  /// "a region of US" or "a country", where the town's name may mean that instead.
  std::string also_names = {};

  bool is_usable() const { return kind <= Kind::likely; }
};

/// The city may hold a region and a country too, after commas. `usual` is the country where the
/// address names none, or null for any.
TownMatch find_town(const Address& address, const Country* usual);
/// Those of the address's country whose names are a slip or two away; the closest first.
std::vector<const Town*> towns_spelt_like(const Address& address, const Country* usual);

}  // namespace redoubt::io
