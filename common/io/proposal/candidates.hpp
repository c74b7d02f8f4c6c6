#pragma once

#include <vector>

#include "common/io/places/gazetteer.hpp"

namespace redoubt::io {

struct WeightedPlace {
  Coordinates location;
  double weight = 0;
};

/// Chooses `count` towns greedily, or fewer if the area has no more. Each is the one that most
/// reduces the weighted distance to the demand, given the `existing` sites and the towns before it.
std::vector<const Town*> propose_towns(std::vector<WeightedPlace> demand,
                                       std::vector<Coordinates> existing, std::size_t count);

/// The share of the points that lie within 12.5 km of a known town.
double share_in_towns(const std::vector<Coordinates>& points);

}  // namespace redoubt::io
