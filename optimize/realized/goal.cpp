#include "optimize/realized/goal.hpp"

#include <fmt/core.h>

namespace redoubt::optimize {

std::string describe_goal(const RiskGoal& goal) {
  if (goal.risk_weight == 0) return "realized mean";
  if (goal.risk_weight == 1) return fmt::format("CVaR {}", goal.risk_level);
  return fmt::format("{:g} realized mean + {:g} CVaR {}", 1 - goal.risk_weight, goal.risk_weight,
                     goal.risk_level);
}

}  // namespace redoubt::optimize
