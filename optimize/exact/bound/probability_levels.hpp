#pragma once

#include <array>
#include <vector>

#include "optimize/exact/flat_problem.hpp"

namespace redoubt::optimize::exact {

constexpr int max_levels = 3;

/// A few failure probabilities, between which all others are interpolated.
///
/// A backup's cost and load depend on its primary's probability p. Each p is written as a convex
/// combination of the two levels around it, or of the lowest and 0. The bound then needs one backup
/// row for each demand and level, and not for each demand and primary. With one level only, a small
/// fraction of a warehouse could back up a reliable primary in full.
struct ProbabilityLevels {
  int count = 0;
  std::array<double, max_levels> probability{};     ///< Ascending, above 0.
  std::vector<std::array<double, max_levels>> mix;  ///< By risk.
};

/// Puts the levels at quantiles of the candidates' failure probabilities.
ProbabilityLevels make_probability_levels(const FlatProblem& problem);

}  // namespace redoubt::optimize::exact
