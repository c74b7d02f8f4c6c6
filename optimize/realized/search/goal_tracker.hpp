#pragma once

#include <memory>
#include <span>
#include <vector>

#include "common/failure_states.hpp"
#include "optimize/realized/search/instance.hpp"
#include "optimize/realized/search/warehouse_load.hpp"

namespace redoubt::optimize::realized {

/// Keeps the goal's value, without fixed costs, for loads that its owner changes. Warehouses are
/// positions in the list of loads.
class GoalTracker {
 public:
  virtual ~GoalTracker() = default;

  /// The value, given that only the `changed` loads differ from those last committed.
  virtual double price(std::span<const int> changed, bool commit) = 0;
  /// The value of the loads last committed. Fills `both_down`, a square matrix, with the weight
  /// that the goal now gives to two warehouses being down together, and on its diagonal to one.
  virtual double update_weights(std::vector<double>& both_down) = 0;

  /// The work done so far; see `Parameters::Work`.
  double work = 0;
  /// The chance of any shortage at the last `price`, where the tracker counts that.
  double shortage_probability = 0;
};

/// Tracks the mean, where warehouses fail independently. A warehouse's cost then depends only on
/// those that it backs up, so the work for one change does not grow with the network. A finer
/// `detail` tells rarer joint failures apart.
std::unique_ptr<GoalTracker> mean_tracker(const std::vector<WarehouseLoad>& loads,
                                          std::size_t detail);

/// Tracks any goal, over a list of failure states whose probabilities sum to 1.
std::unique_ptr<GoalTracker> state_tracker(const std::vector<WarehouseLoad>& loads,
                                           const RiskGoal& goal, std::vector<FailureState> states,
                                           bool counts_shortages);

/// The likeliest states of these warehouses, and sampled ones that share the probability left out.
/// `detail` scales how many there are.
std::vector<FailureState> search_states(const Instance& instance,
                                        std::span<const Warehouse> warehouses, std::size_t detail);

}  // namespace redoubt::optimize::realized
