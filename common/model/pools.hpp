#pragma once

#include <map>

#include "common/model/compiled_problem.hpp"
#include "common/policy.hpp"

namespace redoubt {

/// A quantity in units of capacity, and what all of it costs from the primary, from the backup, and
/// unserved.
struct PoolTotals {
  double quantity = 0;
  double primary_cost = 0;
  double backup_cost = 0;
  double shortage_cost = 0;
  double units = 0;  ///< Of the products themselves.

  void add(const PoolTotals& more) {
    *this = {quantity + more.quantity, primary_cost + more.primary_cost,
             backup_cost + more.backup_cost, shortage_cost + more.shortage_cost,
             units + more.units};
  }
};

/// The routes with one primary and one backup. Sharing pro rata treats them all alike.
struct Pool {
  std::size_t primary = 0;
  std::optional<std::size_t> backup;
  PoolTotals totals = {};
  std::map<BranchId, PoolTotals> branches = {};  ///< Each one's part of `totals`.
};

/// Ascending by primary and backup. The network gives the quantities, and the problem the costs.
std::vector<Pool> pool_demand(const CompiledProblem& problem, const Network& network);

}  // namespace redoubt
