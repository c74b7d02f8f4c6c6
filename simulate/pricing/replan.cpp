#include "simulate/pricing/pricer.hpp"

#define LEMON_ONLY_TEMPLATES
#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include <cmath>
#include <numeric>
#include <stdexcept>

// Constraint generation. Most capacities do not bind, and a demand whose cheapest warehouse has
// room needs no solver. So the plan starts without capacities, and adds those that it breaks. A
// plan that breaks none is optimal.

namespace redoubt::simulate {
namespace {

using FlowGraph = lemon::StaticDigraph;
using Quantities = IndexedVector<DemandId, double>;

/// The power of two that brings `largest` just under 2^bits. The network simplex needs integers.
double integer_scale(double largest, int bits) {
  return largest > 0 ? std::ldexp(1.0, std::min(900, bits - 1 - std::ilogb(largest))) : 1;
}

FlowGraph::Arc arc_at(std::size_t index) { return FlowGraph::arc(static_cast<int>(index)); }

/// Builds the graph in which demands flow to one sink, through a warehouse or directly as a
/// shortage. The nodes are the sink, the warehouses and the demands. The arcs are one for each
/// warehouse and then one for each of `choices`. Returns the demands' quantities.
std::vector<double> build_flow_graph(std::span<const Flow> choices, int warehouses,
                                     FlowGraph& graph) {
  std::vector<double> quantities;
  std::vector<std::pair<int, int>> arcs;
  arcs.reserve(warehouses + choices.size());
  for (int w = 0; w < warehouses; ++w) arcs.emplace_back(1 + w, 0);
  for (std::size_t k = 0; k < choices.size(); ++k) {
    const Flow& choice = choices[k];
    if (k == 0 || choice.demand != choices[k - 1].demand) quantities.push_back(choice.quantity);
    arcs.emplace_back(warehouses + quantities.size(), choice.warehouse ? 1 + *choice.warehouse : 0);
  }
  graph.build(1 + warehouses + static_cast<int>(quantities.size()), arcs.begin(), arcs.end());
  return quantities;
}

/// Solves the transportation problem within each warehouse's `capacity`, which may be infinite.
/// `choices` lists the ways to meet each demand, grouped by demand, each with the whole quantity.
/// One way in each group must be unlimited. Returns the flows that are used, in the order of
/// `choices`. Shipping wins a tie with a shortage.
std::vector<Flow> solve_transport(std::span<const Flow> choices, std::span<const double> capacity) {
  const std::size_t warehouses = capacity.size();
  FlowGraph graph;
  const auto quantities = build_flow_graph(choices, static_cast<int>(warehouses), graph);
  const double total = std::accumulate(quantities.begin(), quantities.end(), 0.0);
  const double scale = integer_scale(total, 54);

  lemon::NetworkSimplex<FlowGraph, std::int64_t, std::int64_t> simplex(graph);
  FlowGraph::NodeMap<std::int64_t> supply(graph, 0);
  for (std::size_t k = 0; k < quantities.size(); ++k) {
    const std::int64_t units = std::llround(quantities[k] * scale);
    supply[FlowGraph::node(static_cast<int>(1 + warehouses + k))] = units;
    supply[FlowGraph::node(0)] -= units;
  }
  FlowGraph::ArcMap<std::int64_t> cost(graph, 0), room(graph, simplex.INF);
  // A path in the tree meets each warehouse once, and its cost must not overflow.
  double costliest = 0;
  for (const Flow& choice : choices) costliest = std::max(costliest, choice.unit_cost);
  const double cost_scale = integer_scale(costliest * static_cast<double>(2 * warehouses + 4), 59);
  for (std::size_t k = 0; k < choices.size(); ++k) {
    const int loses_ties = choices[k].warehouse ? 0 : 1;
    cost[arc_at(warehouses + k)] =
        static_cast<std::int64_t>(choices[k].unit_cost * cost_scale) + loses_ties;
  }
  for (std::size_t w = 0; w < warehouses; ++w) {
    if (capacity[w] < total) room[arc_at(w)] = std::llround(capacity[w] * scale);
  }
  if (simplex.supplyMap(supply).costMap(cost).upperMap(room).run() != simplex.OPTIMAL) {
    throw std::logic_error("the transport problem has no optimum");
  }

  std::vector<Flow> flows;
  for (std::size_t k = 0; k < choices.size(); ++k) {
    // Rounding moves each supply and capacity by about one unit, which is no flow.
    const std::int64_t units = simplex.flow(arc_at(warehouses + k));
    if (units <= 4 * std::int64_t{graph.nodeNum()}) continue;
    flows.push_back(choices[k]);
    flows.back().quantity = static_cast<double>(units) / scale;
  }
  return flows;
}

/// The cheapest flows in which warehouse w ships at most `limit[w]`, which may be 0 or unlimited.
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
