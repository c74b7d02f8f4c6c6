#pragma once

#include <vector>

#include "common/failure_states.hpp"
#include "common/policy.hpp"

namespace redoubt::testing {

/// (1 - weight) * mean + weight * CVaR under the `backup` policy, from every failure state and the
/// reference shipping rules, branch by branch. For small designs only.
class RealizedObjective {
 public:
  RealizedObjective(const Scenario& scenario, std::vector<Hazard> hazards, double weight,
                    double level)
      : scenario_(scenario), hazards_(std::move(hazards)), weight_(weight), level_(level) {}

  double operator()(const Design& design);

 private:
  const Scenario& scenario_;
  std::vector<Hazard> hazards_;
  double weight_;
  double level_;
  std::vector<Warehouse> warehouses_;  // of the last design, whose states are kept
  FailureStates states_;
};

}  // namespace redoubt::testing
