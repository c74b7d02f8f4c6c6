#pragma once

#include <cstdint>
#include <vector>

#include "common/design.hpp"
#include "common/hazard.hpp"
#include "common/scenario.hpp"

namespace redoubt::testing {

struct Case {
  Scenario scenario;
  Design design;
};

/// `canada` with "canada-cheapest" or "canada-n-1".
Case canada_case(const char* design = "canada-cheapest");

/// Warehouses in a ring, each the primary of one branch of 100 units and the backup of the branch
/// before. A unit costs 1 from its primary, 2 from its backup and 10 unserved; nothing is fixed.
ScenarioData ring_data(const std::vector<double>& failure_probability, double capacity);
Case ring_case(ScenarioData data);
inline Case ring_case(const std::vector<double>& failure_probability, double capacity) {
  return ring_case(ring_data(failure_probability, capacity));
}

/// A seeded design with two products, split demand, missing backups and lanes, and tight capacity.
/// With an odd seed some warehouses are overloaded even when nothing is down.
Case tangled_case(std::uint64_t seed, std::size_t warehouses);

/// Overlapping hazards with partial losses and durations, on the first four sites.
std::vector<Hazard> tangled_hazards();

/// A scenario with random business rules, and a design that builds every site and splits every
/// demand. Nothing where some demand cannot be shipped.
std::optional<Case> ruled_case(std::uint64_t seed);

}  // namespace redoubt::testing
