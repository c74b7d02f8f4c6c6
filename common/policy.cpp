#include "common/policy.hpp"

#include <fmt/core.h>

#include <cmath>
#include <stdexcept>
#include <tuple>

#include "common/errors.hpp"
#include "common/model/rule_checks.hpp"

namespace redoubt {
namespace {

using WarehouseOfSite = IndexedVector<SiteId, std::optional<std::size_t>>;

[[noreturn]] void refuse_design(const std::string& cause) {
  throw InputError(
      fmt::format("the design cannot be simulated: {} (`evaluate` lists all its faults)", cause));
}

/// The position of the warehouse at `site`, and its unit costs for `demand`. Throws InputError if
/// the site is not built or cannot ship the demand.
std::pair<std::size_t, UnitCost> warehouse_and_unit_cost(const Scenario& scenario,
                                                         const Design& design,
                                                         const WarehouseOfSite& built, SiteId site,
                                                         DemandId demand) {
  const auto lane = scenario.transport_cost(site, demand);
  const auto inbound = scenario.inbound_cost(site, scenario.demands()[demand].product);
  if (!built[site] || !lane || !inbound) {
    refuse_design(fmt::format("{} serves {}, but {}", scenario.sites()[site].name,
                              scenario.demand_name(demand),
                              !built[site] ? "is not built"
                              : !lane      ? "has no lane to it"
                                           : "cannot ship that product"));
  }
  const SizeId size = design.warehouses[*built[site]].size;
  return {*built[site], {scenario.operating_cost(site, size, demand), *lane, *inbound}};
}

void require_whole_demands(const Scenario& scenario, const Network& network) {
  IndexedVector<DemandId, double> routed(scenario.demands().size(), 0.0);
  for (const Route& route : network.routes) routed[route.demand] += route.quantity;
  for (const DemandId demand : routed.ids()) {
    const double quantity = scenario.demands()[demand].quantity;
    if (std::abs(routed[demand] - quantity) <= 1.001e-6 * quantity) continue;
    const std::string name = scenario.demand_name(demand);
    refuse_design(routed[demand] == 0 ? fmt::format("{} has no primary", name)
                                      : fmt::format("the shares of {} sum to {:.7g}, not 1", name,
                                                    routed[demand] / quantity));
  }
}

Shipment ship_as_assumed(const Route& route, std::span<const double> availability) {
  if (availability[route.primary] > 0) return {.from_primary = route.quantity};
  if (route.backup) return {.from_backup = route.quantity};
  return {.unserved = route.quantity};
}

std::vector<Shipment> ship_within_capacity(const Network& network,
                                           std::span<const double> availability) {
  const std::size_t count = network.warehouses.size();
  std::vector<double> available(count), own(count), diverted(count);
  for (std::size_t w = 0; w < count; ++w) {
    available[w] = available_capacity(network.capacity[w], availability[w]);
  }
  for (const Route& route : network.routes)
    own[route.primary] += route.quantity * route.capacity_use;

  std::vector<Shipment> shipments;
  shipments.reserve(network.routes.size());
  for (const Route& route : network.routes) {
    const double shipped = route.quantity * own_share(own[route.primary], available[route.primary]);
    shipments.push_back({.from_primary = shipped, .unserved = route.quantity - shipped});
    if (route.backup) diverted[*route.backup] += shipments.back().unserved * route.capacity_use;
  }
  for (std::size_t r = 0; r < shipments.size(); ++r) {
    if (const auto backup = network.routes[r].backup) {
      const double share = backup_share(own[*backup], diverted[*backup], available[*backup]);
      shipments[r].from_backup = shipments[r].unserved * share;
      shipments[r].unserved -= shipments[r].from_backup;
    }
  }
  return shipments;
}

/// A lower bound on the cost of a period at the mean demand, whatever fails and whoever ships.
double least_period_cost(const Scenario& scenario, const Network& network) {
  double cost = network.fixed_cost;
  for (const Route& route : network.routes) {
    const ProductId product = scenario.demands()[route.demand].product;
    double cheapest = route.shortage_cost;
    for (const auto [site, size] : network.warehouses) {
      cheapest =
          std::min(cheapest, scenario.operating_cost(site, size, route.demand) +
                                 scenario.transport_cost(site, route.demand).value_or(unlimited) +
                                 scenario.inbound_cost(site, product).value_or(unlimited));
    }
    cost += route.quantity * cheapest;
  }
  return cost;
}

}  // namespace

std::string_view policy_name(Policy policy) {
  if (policy == Policy::paper) return "paper";
  return policy == Policy::backup ? "backup" : "reroute";
}

Network resolve_network(const Scenario& scenario, const Design& design) {
  Network network{.warehouses = design.warehouses};
  WarehouseOfSite built(scenario.sites().size());
  for (const auto [site, size] : design.warehouses) {
    if (built[site]) refuse_design(scenario.sites()[site].name + " is built more than once");
    built[site] = network.capacity.size();
    network.capacity.push_back(scenario.capacity(site, size));
    network.fixed_cost += scenario.fixed_cost(site, size);
  }
  network.fixed_cost += scenario.closing_cost(design.warehouses);
  for (const Assignment& assignment : design.assignments) {
    const Demand& demand = scenario.demands()[assignment.demand];
    Route route{.demand = assignment.demand,
                .quantity = demand.quantity * assignment.share,
                .shortage_cost = scenario.shortage_cost(assignment.demand),
                .capacity_use = scenario.capacity_use(assignment.demand)};
    if (!(route.quantity > 0)) continue;
    std::tie(route.primary, route.primary_cost) =
        warehouse_and_unit_cost(scenario, design, built, assignment.primary, route.demand);
    if (assignment.backup && *assignment.backup != assignment.primary) {
      std::tie(route.backup, route.backup_cost) =
          warehouse_and_unit_cost(scenario, design, built, *assignment.backup, route.demand);
    }
    network.routes.push_back(route);
  }
  require_whole_demands(scenario, network);
  if (network.fixed_cost < 0) require_nonnegative_cost(least_period_cost(scenario, network));
  return network;
}

std::vector<Shipment> ship(const Network& network, Policy policy,
                           std::span<const double> availability) {
  if (policy == Policy::reroute) throw std::invalid_argument("reroute does not ship by route");
  if (policy == Policy::backup) return ship_within_capacity(network, availability);
  std::vector<Shipment> shipments;
  shipments.reserve(network.routes.size());
  for (const Route& route : network.routes)
    shipments.push_back(ship_as_assumed(route, availability));
  return shipments;
}

RealizedCost price(const Network& network, std::span<const Shipment> shipments) {
  RealizedCost cost{.shipped = {.fixed = network.fixed_cost}};
  for (std::size_t r = 0; r < shipments.size(); ++r) {
    const Route& route = network.routes[r];
    const Shipment& shipment = shipments[r];
    cost.shipped.primary_operating += shipment.from_primary * route.primary_cost.operating;
    cost.shipped.primary_transport += shipment.from_primary * route.primary_cost.transport;
    cost.shipped.backup_operating += shipment.from_backup * route.backup_cost.operating;
    cost.shipped.backup_transport += shipment.from_backup * route.backup_cost.transport;
    cost.shipped.inbound += shipment.from_primary * route.primary_cost.inbound +
                            shipment.from_backup * route.backup_cost.inbound;
    cost.shortage += shipment.unserved * route.shortage_cost;
    cost.unserved += shipment.unserved;
  }
  return cost;
}

}  // namespace redoubt
