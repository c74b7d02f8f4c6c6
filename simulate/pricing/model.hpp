#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "common/policy.hpp"
#include "simulate/options.hpp"
#include "simulate/pricing/outcome.hpp"
#include "simulate/sampling/kernels.hpp"

namespace redoubt::simulate {

/// A pool's units, and what all of them cost from the primary, from the backup, and unserved.
struct PoolTotals {
  double quantity = 0;
  double primary_cost = 0;
  double backup_cost = 0;
  double shortage_cost = 0;
};

/// The routes with one primary and one backup. Sharing pro rata treats them all alike.
struct Pool {
  std::optional<std::size_t> backup;
  PoolTotals totals;
  std::vector<WeightedRow> branches;  ///< Each branch's part of `totals`.
  std::vector<Part> groups;           ///< The share of a member's demand that lies in this pool.
};

/// A warehouse that can ship a demand for no more than its shortage cost.
struct Offer {
  std::size_t warehouse = 0;
  double unit_cost = 0;
};

/// A design prepared for pricing under one set of options. Threads share it.
struct Model {
  /// Keeps a reference to `scenario`. Throws InputError for options that are out of range or do
  /// not go together.
  Model(const Scenario& scenario, Network network, Options options);

  std::size_t warehouses() const { return network.warehouses.size(); }
  std::size_t branch_of(DemandId demand) const { return scenario.demands()[demand].branch.value(); }

  const Scenario& scenario;
  Network network;
  Options options;
  std::vector<double> branch_demand;
  std::vector<Pool> pools;              ///< Ascending by primary.
  std::vector<std::size_t> first_pool;  ///< By primary, with one more at the end.
  /// Branches that always go short by the same share form a group. With demand noise or `reroute`
  /// none do, and a group's index is its branch's.
  std::vector<std::size_t> group_of_branch;
  std::size_t groups = 0;
  IndexedVector<DemandId, std::vector<Offer>> offers;  ///< The cheapest first; for `reroute` only.
};

/// The paper's assumptions about failures, with the `backup` policy: the trials and the seed of
/// `options`, and nothing else.
Options plain_options(const Options& options);

/// Whether a trial under these options is a trial under `plain_options`.
bool is_plain(const Options& options);

}  // namespace redoubt::simulate
