#pragma once

#include <optional>
#include <vector>

#include "common/scenario.hpp"

namespace redoubt {

/// The great-circle distance, in the settings' unit of distance.
double direct_distance(const Settings& settings, Coordinates from, Coordinates to);

/// The source with the least price plus freight, at index site * products + product. Empty if there
/// are no sources. The first source wins a tie. `data.inbound` must be sorted by site and source.
std::vector<std::optional<Supplier>> cheapest_suppliers(const ScenarioData& data);

}  // namespace redoubt
