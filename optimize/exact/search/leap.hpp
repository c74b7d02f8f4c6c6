#pragma once

#include <cstdint>

#include "optimize/exact/bound/ascent.hpp"

namespace redoubt::optimize::exact {

/// Where a set of warehouses can barely meet its minimum throughputs or service levels, or cannot,
/// many prices must move together and far, and the volume algorithm only creeps there. The LP of
/// the set that the node picks knows the way. So this moves the node's multipliers as the LP's
/// prices move, for as far as the bound gains, and ascends from there. Returns whether it gained.
bool leap(const Context& context, Node& node, StepSchedule schedule, double cutoff,
          std::int64_t& work);

}  // namespace redoubt::optimize::exact
