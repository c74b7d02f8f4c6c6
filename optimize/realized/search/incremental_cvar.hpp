#pragma once

#include <span>
#include <vector>

#include "common/failure_states.hpp"
#include "optimize/realized/goal.hpp"

namespace redoubt::optimize::realized {

/// Computes the goal from each failure state's cost, without sorting, as the costs change a little.
///
/// For every t, CVaR <= t + E(cost - t)+ / (1 - level), with equality at VaR (Rockafellar and
/// Uryasev). So it is enough to follow the state that holds VaR, and a wrong guess overestimates.
class IncrementalCvar {
 public:
  IncrementalCvar(const RiskGoal& goal, std::span<const FailureState> states);

  /// The goal's value at these costs. With `commit`, later guesses of VaR start from them.
  double value(std::span<const double> costs, bool commit);
  /// Finds VaR anew, and returns the weight that the goal gives each state at these costs.
  std::vector<double> weights(std::span<const double> costs);

 private:
  const RiskGoal& goal_;
  std::vector<double> probability_;
  std::size_t var_state_ = 0;  // VaR is guessed as this state's cost plus the offset.
  double offset_ = 0;
  bool smooth_ = false;  // No one state near VaR has much of the tail.
};

/// The weights under which the mean of `costs` is their CVaR at `level`. From the highest cost
/// down, each gets its probability / (1 - level), until the weights sum to 1.
std::vector<double> tail_weights(std::span<const double> costs, std::span<const double> probability,
                                 double level);

}  // namespace redoubt::optimize::realized
