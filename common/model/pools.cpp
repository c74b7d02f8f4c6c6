#include "common/model/pools.hpp"

namespace redoubt {

std::vector<Pool> pool_demand(const CompiledProblem& problem, const Network& network) {
  std::map<std::pair<std::size_t, std::optional<std::size_t>>, std::map<BranchId, PoolTotals>>
      by_pair;
  for (const Route& route : network.routes) {
    const double quantity = route.quantity * problem.scenario.capacity_use(route.demand);
    const auto cost_from = [&](std::size_t w) {
      return quantity * problem.unit_cost(network.warehouses[w], route.demand);
    };
    by_pair[{route.primary, route.backup}][problem.scenario.demands()[route.demand].branch].add(
        {quantity, cost_from(route.primary), route.backup ? cost_from(*route.backup) : 0,
         quantity * problem.shortage_cost(route.demand), route.quantity});
  }
  std::vector<Pool> pools;
  for (auto& [pair, branches] : by_pair) {
    Pool& pool = pools.emplace_back(Pool{pair.first, pair.second, {}, std::move(branches)});
    for (const auto& [branch, part] : pool.branches) pool.totals.add(part);
  }
  return pools;
}

}  // namespace redoubt
