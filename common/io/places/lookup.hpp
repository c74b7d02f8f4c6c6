#pragma once

#include <optional>
#include <string>

#include "common/io/places/gazetteer.hpp"
#include "common/io/places/postal_codes.hpp"

namespace redoubt::io {

/// What became of an address's postal code.
enum class CodeUse {
  none,  ///< It has none, or a correction takes its place.
  used,
  unused,       ///< It is not in the file, or there is no file.
  guessed,      ///< It fits only with several zeros before it, and no town bears that out.
  contradicted  ///< It is used, but lies far from the address's town.
};

/// Where an address lies, by its postal code or else by its town.
struct Lookup {
  std::optional<Coordinates> location;
  TownMatch match = {};  ///< Of the kind `unknown` where the postal code gave the location.
  CodeUse code_use = CodeUse::none;
  double code_km = 0;  ///< From a contradicted code to its town.

  Lookup() = default;
  explicit Lookup(Coordinates place) : location(place) {}
  /// Has a location if the match is usable.
  explicit Lookup(TownMatch found);

  /// The town that gave the location, if one did.
  const Town* town() const { return match.is_usable() ? match.towns[0] : nullptr; }
  /// Whether a namesake may be meant, be it one that is too small for the list of towns.
  bool may_be_namesake() const;
};

/// `usual` is the country where the address names none, or null for any.
Lookup look_up(const Address& address, const Country* usual, const PostalCodes& codes);

/// Why a town is a guess or was not found, to follow its address in a message. Looking for towns
/// that are spelt alike takes time, and is left out without `with_spellings`.
std::string doubt_about(const Address& address, const Country* usual, const TownMatch& match,
                        bool with_spellings);

}  // namespace redoubt::io
