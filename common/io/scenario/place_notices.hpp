#pragma once

#include <deque>
#include <string>

#include "common/io/places/lookup.hpp"
#include "common/io/scenario/builder.hpp"

namespace redoubt::io {

/// The result of looking up one address, and the rows that have that address.
struct PlaceFinding {
  const Address& address;
  const Origins& table;  ///< Where the first of the rows is the item `first_item`.
  std::size_t first_item;
  Lookup lookup = {};
  bool left_out = false;  ///< Whether a correction says to leave it out.
  bool only_branches = true;
  std::size_t rows = 0;
  double share = 0;  ///< Of all demand.

  /// The file and row, for a message.
  std::string where() const { return table.place(first_item); }
  /// Whether a branch with this address is left out where it has no location.
  bool may_skip(const ScenarioBuilder& builder) const {
    return left_out || builder.raw.skip_unknown_places;
  }
};

using PlaceFindings = std::deque<PlaceFinding>;

/// Refuses the places that were not found. Warns of guesses, of postal codes that are unused or in
/// doubt, and of places that lie far from the rest. The builder must already hold the locations.
void report_places(ScenarioBuilder& builder, const PlaceFindings& findings,
                   const Country* default_country);

}  // namespace redoubt::io
