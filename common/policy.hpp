#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "common/design.hpp"
#include "common/evaluator.hpp"
#include "common/scenario.hpp"

// What ships when warehouses fail. A warehouse's availability is the share of its capacity that
// it has in a period: 1 when fully working, 0 when down.

namespace redoubt {

enum class Policy {
  paper,    ///< The primary ships unless it is down; then the backup does, whatever its state.
  backup,   ///< Own demand first, then diverted demand, each pro rata within capacity.
  reroute,  ///< All demand is re-planned at least cost.
};

std::string_view policy_name(Policy policy);

/// Unlimited capacity stays unlimited until all of it is lost.
constexpr double available_capacity(double capacity, double availability) {
  return availability > 0 ? capacity * availability : 0;
}

/// The share of its `own` demand that a warehouse ships under the `backup` policy.
constexpr double own_share(double own, double available) {
  return own <= available * (1 + capacity_tolerance) ? 1 : available / own;
}

/// The share of the demand `diverted` to a backup that fits in what its `own` demand leaves free.
constexpr double backup_share(double own, double diverted, double available) {
  if (diverted <= 0 || own + diverted <= available * (1 + capacity_tolerance)) return 1;
  return std::max(0.0, available - own) / diverted;
}

struct UnitCost {
  double operating = 0;
  double transport = 0;
  double inbound = 0;
  double total() const { return operating + transport + inbound; }
};

/// An assignment with its quantity and prices. Warehouses are positions in the design's list.
struct Route {
  DemandId demand;
  double quantity = 0;
  std::size_t primary = 0;
  std::optional<std::size_t> backup;
  UnitCost primary_cost;
  UnitCost backup_cost;
  double shortage_cost = 0;
  double capacity_use = 1;  ///< The capacity that one unit takes. Pro-rata shares go by capacity.
};

/// A design with its capacities, quantities and unit costs looked up in the scenario.
struct Network {
  double fixed_cost = 0;
  std::vector<Warehouse> warehouses;  ///< As in the design.
  std::vector<double> capacity;       ///< By warehouse.
  std::vector<Route> routes;          ///< The assignments that carry demand.
};

/// Looks up a design's capacities and costs. The design may break a capacity or lack backups, and a
/// backup that is also the primary counts as none. Throws InputError if a site is unbuilt or built
/// twice, a lane is missing, a site cannot ship a product, or a demand's shares do not sum to 1.
Network resolve_network(const Scenario& scenario, const Design& design);

/// What becomes of one route's quantity.
struct Shipment {
  double from_primary = 0;
  double from_backup = 0;
  double unserved = 0;
};

/// What each route ships under `paper` or `backup`, given each warehouse's availability. This is
/// the reference that faster code must match.
std::vector<Shipment> ship(const Network& network, Policy policy,
                           std::span<const double> availability);

struct RealizedCost {
  FormulaCost shipped;  ///< The fixed cost and what shipped, in the terms of the formula.
  double shortage = 0;
  double unserved = 0;  ///< In units of demand.
  double total() const { return shipped.total() + shortage; }
};

/// Prices one period's shipments, which are in the order of the routes.
RealizedCost price(const Network& network, std::span<const Shipment> shipments);

}  // namespace redoubt
