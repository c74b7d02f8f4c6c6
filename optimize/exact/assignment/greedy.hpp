#pragma once

#include <optional>

#include "optimize/exact/assignment/pair_model.hpp"

namespace redoubt::optimize::exact {

/// Gives each demand, the largest first, the nearest primary and backup that still have room. It
/// takes one pass, and needs capacity to spare.
std::optional<Solution> assign_greedily(const PairModel& model);

}  // namespace redoubt::optimize::exact
