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

/// A pool of demand, with its branches in the forms that pricing needs.
struct PricedPool : Pool {
  std::vector<WeightedRow> rows;      ///< In place of `branches`, as the kernels take them.
  std::vector<double> units;          ///< By row.
  std::vector<IndexedAmount> groups;  ///< By group: the share of a branch's demand in this pool.
};

/// One period of the demand history, as the design pools it.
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
  /// The same with the options' hazards. With probability draws, each site has the middle of their
  /// range, times its size's factor.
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
  std::vector<double> branch_demand;    ///< The same, by branch. Both are in units of the products.
  std::vector<HistoryPeriod> history;   ///< For `demand_history` only.
  std::vector<PricedPool> pools;        ///< Ascending by primary.
  std::vector<std::size_t> first_pool;  ///< By primary, with one more at the end.
  /// Branches that always go short by the same share form a group, and are tallied once. With
  /// varying demand or `reroute`, each branch is a group of its own with the same index.
  std::vector<std::size_t> group_of_branch;
  std::size_t groups = 0;
  /// The cheapest first; for `reroute` only.
  IndexedVector<DemandId, std::vector<Shipper>> shippers;
};

/// The paper's assumptions about failures, with the `backup` policy: the trials and the seed of
/// `options`, and nothing else.
Options plain_options(const Options& options);

/// Whether a trial under these options is a trial under `plain_options`.
bool is_plain(const Options& options);

}  // namespace redoubt::simulate
