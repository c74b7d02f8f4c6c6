#pragma once

#include <cstdint>
#include <optional>

#include "common/design.hpp"
#include "common/scenario.hpp"
#include "optimize/realized/goal.hpp"

namespace redoubt::optimize {

/// A design's realized cost under the `backup` policy. `objective` is the value of the RiskGoal.
struct Score {
  double objective = 0;
  double mean = 0;
  double cvar = 0;  ///< At the goal's level.
  double shortage_probability = 0;
  double std_error = 0;    ///< Of the objective.
  std::size_t trials = 0;  ///< 0 where the figures are exact.

  bool exact() const { return trials == 0; }
};

/// Scores the design over all its failure states, or returns nothing if they exceed `max_states`.
std::optional<Score> exact_score(const Scenario& scenario, const Design& design,
                                 const RiskGoal& goal, std::size_t max_states = 1 << 16);

/// Estimates the score on trials that no search uses. A seed gives all designs the same failures.
Score sampled_score(const Scenario& scenario, const Design& design, const RiskGoal& goal,
                    std::uint64_t seed);

/// Returns `exact_score` if the failure states are few enough, and otherwise `sampled_score`.
Score score_design(const Scenario& scenario, const Design& design, const RiskGoal& goal,
                   std::uint64_t seed);

}  // namespace redoubt::optimize
