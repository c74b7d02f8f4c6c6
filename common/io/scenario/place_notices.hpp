#pragma once

#include <map>
#include <string>

#include "common/io/places/lookup.hpp"
#include "common/io/scenario/draft.hpp"

// What the user must be told of the places that were looked up.

namespace redoubt::io {

/// What became of an address, and who has it.
struct PlaceFinding {
  Lookup lookup;
  bool left_out = false;   ///< By a correction.
  std::string where = {};  ///< Of the first row.
  std::size_t rows = 0;
  double share = 0;  ///< Of all demand.
  bool only_branches = true;

  /// Whether a branch with this address is left out where it has no location.
  bool may_skip(const Draft& draft) const { return left_out || draft.raw.skip_unknown_places; }
};

using PlaceFindings = std::map<Address, PlaceFinding>;

/// Refuses those that were not found. Warns of guesses, of postal codes that are unused or in
/// doubt, and of places that lie far from the rest. The draft must hold the locations.
void tell_of_places(Draft& draft, const PlaceFindings& findings, const Country* usual);

}  // namespace redoubt::io
