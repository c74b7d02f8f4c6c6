#pragma once

#include <cstdint>

#include "optimize/exact/bound/ascent.hpp"

namespace redoubt::optimize::exact {

/// Where a set of warehouses can barely meet its minimum throughputs or service levels, or cannot,
/// many prices must move together and far, and the volume algorithm converges slowly. This solves
/// the LP of the set that the node picks, and makes a line search from the node's multipliers
/// towards the LP's prices. It then ascends from the best point. Returns whether the bound rose.
bool line_search(const Context& context, Node& node, StepSchedule schedule, double cutoff,
                 std::int64_t& work);

}  // namespace redoubt::optimize::exact
