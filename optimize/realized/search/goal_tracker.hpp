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
  int primary = 0;  ///< A position in the list of loads.
  int parts = 0;    ///< How many DemandParts make up the flow.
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

  /// Adds `change`, which may be negative, to the flow from `change.primary`. Drops an empty flow.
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

/// Computes the goal's value, without fixed costs, as the caller changes a list of WarehouseLoads.
/// A warehouse is identified by its position in that list.
class GoalTracker {
 public:
  virtual ~GoalTracker() = default;

  /// The value of the present loads, of which only `changed` differ from the last commit. With
  /// `commit`, the present loads become the base for later calls.
  virtual double price(std::span<const int> changed, bool commit) = 0;
  /// Returns the value of the loads last committed. Fills the square matrix `both_down` with the
  /// weight in the goal of warehouses w and v both being down, where v may equal w.
  virtual double update_weights(std::vector<double>& both_down) = 0;

  /// The work done so far; see `Parameters::Work`.
  double work = 0;
  /// The chance of any shortage at the last `price`, where the tracker counts that.
  double shortage_probability = 0;
};

/// A tracker of the realized mean under independent failures. A warehouse's cost then depends only
/// on the primaries that it backs up, so the work for one change does not grow with the network. A
/// higher `detail` includes rarer joint failures.
std::unique_ptr<GoalTracker> mean_tracker(const std::vector<WarehouseLoad>& loads,
                                          std::size_t detail);

/// A tracker of any goal, which prices a list of failure states. A higher `detail` lists more.
std::unique_ptr<GoalTracker> state_tracker(const std::vector<WarehouseLoad>& loads,
                                           const Instance& instance,
                                           std::span<const Warehouse> warehouses,
                                           std::size_t detail);

}  // namespace redoubt::optimize::realized
