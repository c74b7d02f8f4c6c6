#pragma once

#include <algorithm>
#include <vector>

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

}  // namespace redoubt::optimize::realized
