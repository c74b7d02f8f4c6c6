#pragma once

#include <vector>

#include "common/io/places/gazetteer.hpp"

namespace redoubt::io {

struct WeightedPlace {
  Coordinates location;
  double weight = 0;
};

/// Up to `count` towns, each the one that most shortens the way to the demand after `existing` and
/// those before it. There are fewer where the area has no more towns.
std::vector<const Town*> propose_towns(std::vector<WeightedPlace> demand,
                                       std::vector<Coordinates> existing, std::size_t count);

/// The share of the points that lie in or beside a town.
double share_in_towns(const std::vector<Coordinates>& points);

}  // namespace redoubt::io
