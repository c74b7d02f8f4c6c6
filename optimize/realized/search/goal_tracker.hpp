#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

#include "common/failure_states.hpp"
#include "optimize/realized/search/instance.hpp"

namespace redoubt::optimize::realized {

/// The demand that one primary hands to one backup when it fails.
struct BackupFlow {
  int primary = 0;
  int parts = 0;
  double quantity = 0;
  double saving = 0;  ///< Its shortage cost, less what the backup charges to ship all of it.
};

/// All that a warehouse's cost in any failure state depends on. With shares f of its own demand and
/// g of the diverted demand shipped, that cost is
///
///     f * own_cost + (1 - f) * own_shortage - g * (the saving of what is diverted to it).
struct WarehouseLoad {
  double capacity = 0;
  double failure_probability = 0;
  double min_throughput = 0;
  double own = 0;
  double own_cost = 0;
  double own_shortage = 0;
  std::vector<BackupFlow> backup_flows;  ///< Ascending by primary.
  int unbacked = 0;                      ///< How many of its own parts have no backup.

  /// Adds a change to the flow of its primary.
  void add_flow(const BackupFlow& change) {
    const auto at = std::ranges::find_if(
        backup_flows, [&](const BackupFlow& listed) { return listed.primary >= change.primary; });
    if (at == backup_flows.end() || at->primary != change.primary) {
      backup_flows.insert(at, change);
      return;
    }
    at->parts += change.parts;
    at->quantity += change.quantity;
    at->saving += change.saving;
    if (at->parts == 0) backup_flows.erase(at);
  }
};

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

/// Tracks any goal, over a list of these warehouses' failure states, which grows with `detail`.
std::unique_ptr<GoalTracker> state_tracker(const std::vector<WarehouseLoad>& loads,
                                           const Instance& instance,
                                           std::span<const Warehouse> warehouses,
                                           std::size_t detail);

}  // namespace redoubt::optimize::realized
