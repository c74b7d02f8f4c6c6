#include "tests/support/realized_cost.hpp"

#include "common/risk.hpp"

namespace redoubt::testing {

double RealizedObjective::operator()(const Design& design) {
  if (design.warehouses != warehouses_) {
    warehouses_ = design.warehouses;
    std::vector<SiteId> sites;
    std::vector<double> down;
    for (const Warehouse& warehouse : warehouses_) {
      sites.push_back(warehouse.site);
      down.push_back(scenario_.failure_probability(warehouse.site, warehouse.size));
    }
    states_ = enumerate_failure_states(sites, down, hazards_, 1 << 20);
  }
  const Network network = resolve_network(scenario_, design);
  std::vector<Atom> costs;
  for (const auto& [probability, outages] : states_.states) {
    const std::vector<double> availability = availability_of(outages, warehouses_.size());
    costs.push_back(
        {price(network, ship(network, Policy::backup, availability)).total(), probability});
  }
  costs = sorted_atoms(std::move(costs));
  return (1 - weight_) * mean_of(costs) + weight_ * tail_risk(costs, level_).cvar;
}

}  // namespace redoubt::testing
