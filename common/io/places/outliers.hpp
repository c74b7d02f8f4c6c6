#pragma once

#include <vector>

#include "common/geography.hpp"

namespace redoubt::io {

struct NetworkPlace {
  Coordinates location;
  bool in_doubt = false;  ///< Whether its address may mean another place.
};

/// For each place that is in doubt and an outlier, the kilometres to the rest; 0 for the others.
/// An outlier has no neighbour, or in a network of six or more only one that is in doubt too.
/// Places are neighbours within 300 km, or more where the network is wide or sparse.
std::vector<double> outlier_distances(const std::vector<NetworkPlace>& places);

}  // namespace redoubt::io
