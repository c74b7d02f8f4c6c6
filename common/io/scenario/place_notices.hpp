#pragma once

#include <deque>
#include <string>

#include "common/io/places/lookup.hpp"
#include "common/io/scenario/builder.hpp"

namespace redoubt::io {

/// The result of looking up one address, and the rows that have that address.
struct PlaceFinding {
  const Address& address;
  const Origins& table;    ///< The origins of the list that holds the first of those rows.
  std::size_t first_item;  ///< That row's position in `table`.
  Lookup lookup = {};
  bool left_out = false;  ///< Whether the table places says to leave the address out.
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

/// Adds a problem for each address that was not found and may not be skipped. Warns of guessed or
/// distant towns, and of unused or doubtful postal codes. The builder must hold the locations.
void report_places(ScenarioBuilder& builder, const PlaceFindings& findings,
                   const Country* default_country);

}  // namespace redoubt::io
