#pragma once

#include <map>

#include "common/model/compiled_problem.hpp"
#include "common/policy.hpp"

namespace redoubt {

/// A quantity in units of capacity, with its total cost in each of three cases: the primary ships
/// it, the backup ships it, or it goes unserved.
struct PoolTotals {
  double quantity = 0;
  double primary_cost = 0;
  double backup_cost = 0;
  double shortage_cost = 0;
  double units = 0;  ///< The quantity in the products' own units.

  void add(const PoolTotals& more) {
    *this = {quantity + more.quantity, primary_cost + more.primary_cost,
             backup_cost + more.backup_cost, shortage_cost + more.shortage_cost,
             units + more.units};
  }
};

/// The routes that share a primary and a backup, both given as positions in the design's
/// warehouses. Capacity is shared pro rata, so these routes can be priced as one.
struct Pool {
  std::size_t primary = 0;
  std::optional<std::size_t> backup;
  PoolTotals totals = {};
  std::map<BranchId, PoolTotals> branches = {};  ///< Each one's part of `totals`.
};

/// Groups the network's routes into pools, sorted by primary and backup, at `problem`'s costs.
std::vector<Pool> pool_demand(const CompiledProblem& problem, const Network& network);

}  // namespace redoubt
