#pragma once

#include <cstddef>
#include <cstdint>

#include "common/scenario.hpp"

namespace redoubt::testing {

struct ScenarioShape {
  std::size_t max_sites = 4;
  std::size_t max_demands = 5;
  /// Scales every capacity. At 1 many scenarios are tight and some infeasible; n-1 needs about 2.
  double room = 1;
};

/// A small seeded scenario. Across seeds it covers several sizes and products, tight and unlimited
/// capacity, p = 0, missing lanes, existing warehouses, a warehouse limit and infeasibility.
ScenarioData random_scenario(std::uint64_t seed, const ScenarioShape& shape = {});

/// The same, with each business rule by this chance.
ScenarioData scenario_with_rules(std::uint64_t seed, const ScenarioShape& shape = {},
                                 double chance = 0.3);

}  // namespace redoubt::testing
