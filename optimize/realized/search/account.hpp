#pragma once

#include <algorithm>
#include <vector>

namespace redoubt::optimize::realized {

/// The demand that one primary hands to one backup when it fails.
struct Feed {
  int primary = 0;
  int parcels = 0;
  double quantity = 0;
  double saving = 0;  ///< Its shortage cost, less what the backup charges to ship all of it.
};

/// All that a warehouse's cost in any failure state depends on. With shares f of its own demand and
/// g of the diverted demand shipped, that cost is
///
///     f * own_cost + (1 - f) * own_shortage - g * (the saving of what is diverted to it).
struct Account {
  double capacity = 0;
  double failure_probability = 0;
  double min_throughput = 0;
  double own = 0;
  double own_cost = 0;
  double own_shortage = 0;
  std::vector<Feed> feeds;  ///< Ascending by primary.
  int unbacked = 0;         ///< How many of its own parcels have no backup.

  /// Adds a change to the feed of its primary.
  void feed(const Feed& change) {
    const auto at = std::ranges::find_if(
        feeds, [&](const Feed& listed) { return listed.primary >= change.primary; });
    if (at == feeds.end() || at->primary != change.primary) {
      feeds.insert(at, change);
    } else if ((at->parcels += change.parcels) == 0) {
      feeds.erase(at);
    } else {
      at->quantity += change.quantity;
      at->saving += change.saving;
    }
  }
};

}  // namespace redoubt::optimize::realized
