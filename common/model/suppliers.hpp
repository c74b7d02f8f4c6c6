#pragma once

#include <optional>
#include <vector>

#include "common/scenario.hpp"

namespace redoubt {

/// The great circle, in the settings' unit.
double direct_distance(const Settings& settings, Coordinates from, Coordinates to);

/// By site and then product, the source with the least price plus inbound lane; the first wins a
/// tie. Empty without sources. The inbound lanes must be sorted by site, source and product.
std::vector<std::optional<Supplier>> cheapest_suppliers(const ScenarioData& data);

}  // namespace redoubt
