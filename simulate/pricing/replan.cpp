#include "simulate/pricing/replan.hpp"

// Constraint generation. Most capacities do not bind, and a demand whose cheapest warehouse has
// room needs no solver. So the plan starts without capacities, and adds those that it breaks. A
// plan that breaks none is optimal.

namespace redoubt::simulate {
namespace {

using Quantities = IndexedVector<DemandId, double>;

/// The least-cost plan within `limit`, which is 0 for a warehouse that is down.
std::vector<Flow> plan_within(const Model& model, const Quantities& quantity,
                              std::span<const double> limit) {
  std::vector<Flow> flows, choices;
  flows.reserve(quantity.size() + limit.size());
  for (const DemandId demand : quantity.ids()) {
    if (quantity[demand] == 0) continue;
    // A choice that costs more than the first one without a limit is never used.
    const std::size_t before = choices.size();
    Flow last{demand, std::nullopt, quantity[demand], model.problem.shortage_cost(demand)};
    for (const auto [warehouse, unit_cost] : model.shippers[demand]) {
      if (limit[warehouse] == unlimited) {
        last = {demand, warehouse, quantity[demand], unit_cost};
        break;
      }
      if (limit[warehouse] > 0) choices.push_back({demand, warehouse, quantity[demand], unit_cost});
    }
    (choices.size() > before ? choices : flows).push_back(last);
  }
  if (choices.empty()) return flows;
  const std::vector<Flow> solved = solve_transport(choices, limit);
  const auto middle = flows.insert(flows.end(), solved.begin(), solved.end());
  std::ranges::inplace_merge(flows, middle, {}, &Flow::demand);
  return flows;
}

}  // namespace

std::vector<Flow> replan(const Model& model, const Quantities& quantity,
                         std::span<const double> availability) {
  const auto available = [&](std::size_t w) {
    return available_capacity(model.capacity[w], availability[w]);
  };
  std::vector<double> limit(availability.size());
  for (std::size_t w = 0; w < limit.size(); ++w) limit[w] = available(w) > 0 ? unlimited : 0;
  while (true) {
    std::vector<Flow> flows = plan_within(model, quantity, limit);
    std::vector<double> load(limit.size());
    for (const Flow& flow : flows) {
      if (flow.warehouse) load[*flow.warehouse] += flow.quantity;
    }
    bool fits = true;
    for (std::size_t w = 0; w < limit.size(); ++w) {
      if (limit[w] < unlimited || own_share(load[w], available(w)) == 1) continue;
      limit[w] = available(w);
      fits = false;
    }
    if (fits) return flows;
  }
}

Quantities routed_demand(const Model& model) {
  Quantities quantity(model.scenario.demands().size(), 0.0);
  for (const Route& route : model.network.routes)
    quantity[route.demand] += route.quantity * route.capacity_use;
  return quantity;
}

}  // namespace redoubt::simulate
