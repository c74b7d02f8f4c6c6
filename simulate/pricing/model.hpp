#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "common/model/failure_model.hpp"
#include "common/model/pools.hpp"
#include "simulate/options.hpp"
#include "simulate/pricing/outcome.hpp"
#include "simulate/sampling/kernels.hpp"

namespace redoubt::simulate {

/// A `Pool` (the routes that share a primary and a backup), with its branches laid out for pricing.
struct PricedPool : Pool {
  std::vector<WeightedRow> rows;      ///< By branch: the quantity and three costs of `PoolTotals`.
  std::vector<double> units;          ///< For each of `rows`, in the product's own units.
  std::vector<IndexedAmount> groups;  ///< For each `Model` group: its share of demand in this pool.
};

/// One period of the demand history, summed over each of the design's pools.
struct HistoryPeriod {
  double demand = 0;
  std::vector<PoolTotals> totals;  ///< By pool.
  /// By pool: each branch's units in it, as a share of the branch's mean demand.
  std::vector<std::vector<IndexedAmount>> groups;
};

/// A warehouse that may ship a demand for no more than its shortage cost.
struct Shipper {
  std::size_t warehouse = 0;
  double unit_cost = 0;
};

/// A design prepared for pricing under one set of options. Threads share it.
struct Model {
  /// Keeps a reference to `scenario`. Throws InputError for options that are out of range or do
  /// not go together.
  Model(const Scenario& scenario, Network network, Options options);

  std::size_t warehouses() const { return network.warehouses.size(); }
  const Candidate& candidate(std::size_t warehouse) const {
    return problem.candidate(network.warehouses[warehouse]);
  }
  /// How the warehouses fail. `hazards` must outlive the answer.
  FailureModel failures(std::span<const Hazard> hazards) const {
    return failure_model(problem, network.warehouses, hazards);
  }
  /// `failures(options.hazards)`, except that with probability draws each warehouse has its mean
  /// probability: the middle of the range times its size's failure factor.
  FailureModel mean_failures() const;
  std::size_t branch_of(DemandId demand) const { return scenario.demands()[demand].branch.value(); }

  const Scenario& scenario;
  Network network;
  Options options;
  CompiledProblem problem;
  double fixed_cost = 0;
  std::vector<double> capacity;         ///< By warehouse.
  bool weighs_units = false;            ///< Whether some unit takes a capacity other than 1.
  double mean_demand = 0;               ///< With `demand_history`, over its whole periods.
  std::vector<double> branch_demand;    ///< Each branch's part of that, in product units.
  std::vector<HistoryPeriod> history;   ///< For `demand_history` only.
  std::vector<PricedPool> pools;        ///< Ascending by primary.
  std::vector<std::size_t> first_pool;  ///< Where each primary's pools begin, and then the end.
  /// Branches that always go short by the same share form a group, and are tallied once. With
  /// varying demand or `reroute`, each branch is a group of its own with the same index.
  std::vector<std::size_t> group_of_branch;
  std::size_t groups = 0;
  /// The warehouses that may ship each demand, the cheapest first; for `reroute` only.
  IndexedVector<DemandId, std::vector<Shipper>> shippers;
};

/// Options for single periods under the `backup` policy, with independent failures and fixed
/// demand. Only the number of trials and the seed are taken from `options`.
Options plain_options(const Options& options);

/// Whether these options draw and price trials just as `plain_options` does.
bool is_plain(const Options& options);

}  // namespace redoubt::simulate
