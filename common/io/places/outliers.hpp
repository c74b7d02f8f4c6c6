#pragma once

#include <map>
#include <vector>

#include "common/geography.hpp"

namespace redoubt::io {

struct NetworkPlace {
  Coordinates location;
  bool in_doubt = false;  ///< Whether its address may mean another place.
  auto operator<=>(const NetworkPlace&) const = default;
};

/// The outliers among the locations where every place is in doubt, each with its distance in km to
/// the rest of the network. An outlier has no neighbour or, in a network of six or more locations,
/// only one that is in doubt too. Neighbours lie within 300 km, or more in a sparse network.
std::map<Coordinates, double> find_outliers(std::vector<NetworkPlace> places);

}  // namespace redoubt::io
