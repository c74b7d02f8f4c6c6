#pragma once

#include <map>
#include <optional>
#include <string>

#include "common/io/places/gazetteer.hpp"
#include "common/io/places/postal_codes.hpp"

namespace redoubt::io {

/// What became of an address's postal code.
enum class CodeUse {
  none,  ///< The address has none, or a correction gave the location.
  used,
  unused,       ///< It is not in the file, or there is no file.
  guessed,      ///< It fits only with several leading zeros added, and no town confirms that.
  contradicted  ///< It is used, but lies far from the address's town.
};

/// Where an address lies, by its postal code or else by its town.
struct Lookup {
  std::optional<Coordinates> location;
  CodeUse code_use = CodeUse::none;
  double code_km = 0;    ///< From a contradicted code to its town.
  TownMatch match = {};  ///< Has no town if the postal code gave the location.
};

/// Locates an address. `default_country` applies where it names no country; null allows any.
Lookup look_up(const Address& address, const Country* default_country, const PostalCodes& codes);

/// Whether the address may mean a town other than `match.town()`, perhaps too small to be listed.
bool may_be_namesake(const TownMatch& match);

/// The location of a site, branch or source.
struct NetworkPlace {
  Coordinates location;
  bool in_doubt = false;  ///< Whether its address may mean another town.
  auto operator<=>(const NetworkPlace&) const = default;
};

/// The doubtful locations that are isolated, each with its distance in km to the rest. A location
/// is doubtful if all `places` there are `in_doubt`. It is isolated if it has no neighbour or,
/// among six or more locations, just one doubtful neighbour. Neighbours lie within 300 km, or more
/// in a sparse network.
std::map<Coordinates, double> find_outliers(std::vector<NetworkPlace> places);

/// Why a town is a guess or was not found, to follow its address in a message. Looking for towns
/// that are spelt alike takes time, and is left out without `with_spellings`.
std::string doubt_about(const Address& address, const Country* default_country,
                        const TownMatch& match, bool with_spellings);

}  // namespace redoubt::io
