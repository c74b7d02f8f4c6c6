#pragma once

#include <array>
#include <vector>

#include "optimize/exact/flat_problem.hpp"

namespace redoubt::optimize::exact {

constexpr int max_levels = 3;

/// A few failure probabilities that stand for all.
///
/// A backup's cost and load depend on its primary's probability p. Writing p as a mix of the two
/// levels around it (or of the lowest and 0) needs one backup row per demand and level, not per
/// demand and primary, and still needs nearly a whole warehouse for each backup. With one level
/// only, a small fraction of a warehouse could back up a reliable primary in full.
struct Levels {
  int count = 0;
  std::array<double, max_levels> probability{};     ///< Ascending, above 0.
  std::vector<std::array<double, max_levels>> mix;  ///< By risk.
};

Levels make_levels(const FlatProblem& problem);

}  // namespace redoubt::optimize::exact
