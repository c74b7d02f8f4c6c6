#include "optimize/realized/search/incremental_cvar.hpp"

#include <algorithm>
#include <numeric>
#include "common/model/assertion.hpp"
#include "common/model/order.hpp"
#include "optimize/realized/parameters.hpp"

namespace redoubt::optimize::realized {
namespace {

/// The mean of the costs, and how they lie around a threshold t.
struct Moments {
  double mean = 0;
  double excess = 0;  ///< E(cost - t)+
  double above = 0;   ///< P(cost > t)
  double below = 0;   ///< P(cost < t)
};

Moments moments_at(std::span<const double> costs, const double* probability, double t) {
  double mean = 0, excess = 0, above = 0, below = 0;
  const double* const cost = costs.data();
#pragma omp simd reduction(+ : mean, excess, above, below)
  for (std::size_t s = 0; s < costs.size(); ++s) {
    const double weight = probability[s];
    const double over = cost[s] > t ? weight : 0;
    mean += weight * cost[s];
    excess += over * (cost[s] - t);
    above += over;
    below += cost[s] < t ? weight : 0;
  }
  return {mean, excess, above, below};
}

/// The state with the next higher cost than `from` (next lower if `direction` is -1), else `from`.
std::size_t next_state(std::span<const double> costs, std::size_t from, double direction) {
  std::size_t next = from;
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t s = 0; s < costs.size(); ++s) {
    const double step = (costs[s] - costs[from]) * direction;
    if (step > 0 && step < least) {
      least = step;
      next = s;
    }
  }
  return next;
}

}  // namespace

IncrementalCvar::IncrementalCvar(const RiskGoal& goal, std::span<const FailureState> states)
    : goal_(goal) {
  for (const FailureState& state : states) probability_.push_back(state.probability);
  REDOUBT_ASSERT(std::abs(std::reduce(probability_.begin(), probability_.end()) - 1) <
                 tolerance::weight_sum);
}

double IncrementalCvar::value(std::span<const double> costs, bool commit) {
  const double tail = 1 - goal_.risk_level;
  std::size_t var_state = var_state_;
  for (int step = 0;; ++step) {
    const double t = costs[var_state] + offset_;
    const Moments at = moments_at(costs, probability_.data(), t);
    const bool found = at.above <= tail && at.below <= goal_.risk_level;
    if (found || smooth_ || goal_.risk_weight == 0 || step == tuning.states.max_var_steps) {
      if (commit) var_state_ = var_state;
      return goal_.blend(at.mean, t + at.excess / tail);
    }
    var_state = next_state(costs, var_state, at.above > tail ? 1 : -1);
  }
}

std::vector<double> IncrementalCvar::weights(std::span<const double> costs) {
  if (goal_.risk_weight == 0) return probability_;
  std::vector<double> weights = tail_weights(costs, probability_, goal_.risk_level);
  std::size_t at_var = std::ranges::max_element(weights) - weights.begin();
  for (std::size_t s = 0; s < costs.size(); ++s) {
    if (weights[s] > 0 && costs[s] < costs[at_var]) at_var = s;
    weights[s] = goal_.blend(probability_[s], weights[s]);
  }
  smooth_ = costs.size() > tuning.states.many &&
            probability_[at_var] < tuning.states.large_tail_share * (1 - goal_.risk_level);
  var_state_ = smooth_ ? 0 : at_var;
  offset_ = costs[at_var] - costs[var_state_];
  return weights;
}

std::vector<double> tail_weights(std::span<const double> costs, std::span<const double> probability,
                                 double level) {
  std::vector<double> weights(costs.size());
  double left = 1;
  for (const std::size_t s : ordered_by(costs.size(), [&](std::size_t k) { return -costs[k]; })) {
    weights[s] = std::min(left, probability[s] / (1 - level));
    left -= weights[s];
  }
  return weights;
}

}  // namespace redoubt::optimize::realized
