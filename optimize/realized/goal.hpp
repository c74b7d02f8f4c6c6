#pragma once

#include <string>
#include <vector>

#include "common/hazard.hpp"

namespace redoubt::optimize {

/// What the realized search minimizes: (1 - risk_weight) * mean + risk_weight * CVaR at
/// `risk_level`, both of a period's realized cost under the `backup` policy.
struct RiskGoal {
  double risk_weight = 0;    ///< In [0, 1].
  double risk_level = 0.95;  ///< In [0, 1).
  std::vector<Hazard> hazards;

  double blend(double mean, double cvar) const {
    return (1 - risk_weight) * mean + risk_weight * cvar;
  }
};

/// Such as "realized mean" or "0.5 realized mean + 0.5 CVaR 0.95".
std::string describe_goal(const RiskGoal& goal);

}  // namespace redoubt::optimize
