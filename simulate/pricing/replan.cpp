#include "simulate/pricing/replan.hpp"

#define LEMON_ONLY_TEMPLATES
#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include <cmath>
#include <numeric>
#include <stdexcept>

namespace redoubt::simulate {
namespace {

using Quantities = IndexedVector<DemandId, double>;
using FlowGraph = lemon::StaticDigraph;

double shortage_cost_of(const Model& model, DemandId demand) {
  return model.scenario.shortage_cost(model.scenario.demands()[demand].product);
}

/// Every demand from its cheapest working warehouse, which is optimal if it fits.
std::optional<std::vector<Flow>> plan_if_roomy(const Model& model, const Quantities& quantity,
                                               std::span<const double> available) {
  std::vector<Flow> flows;
  flows.reserve(quantity.size());
  std::vector<double> load(available.size());
  for (const DemandId demand : quantity.ids()) {
    if (quantity[demand] == 0) continue;
    Flow flow{demand, std::nullopt, quantity[demand], shortage_cost_of(model, demand)};
    for (const auto [warehouse, unit_cost] : model.offers[demand]) {
      if (available[warehouse] == 0) continue;
      load[warehouse] += flow.quantity;
      if (load[warehouse] > available[warehouse]) return std::nullopt;
      flow.warehouse = warehouse;
      flow.unit_cost = unit_cost;
      break;
    }
    flows.push_back(flow);
  }
  return flows;
}

/// The network simplex is exact on integers only. This power of two brings `largest` just below
/// 2^bits.
double integer_scale(double largest, int bits) {
  return largest > 0 ? std::ldexp(1.0, std::min(900, bits - 1 - std::ilogb(largest))) : 1;
}

/// Demands flow through warehouses, or as a shortage directly, to one sink.
class TransportProblem {
 public:
  TransportProblem(const Model& model, const Quantities& quantity,
                   std::span<const double> available)
      : first_warehouse_(static_cast<int>(quantity.size())),
        sink_(first_warehouse_ + static_cast<int>(available.size())),
        total_(std::accumulate(quantity.begin(), quantity.end(), 0.0)),
        scale_(integer_scale(total_, 54)) {
    std::vector<std::pair<int, int>> arcs;
    for (const DemandId demand : quantity.ids()) {
      if (quantity[demand] == 0) continue;
      const auto node = static_cast<int>(demand.value());
      for (const auto [warehouse, unit_cost] : model.offers[demand]) {
        if (available[warehouse] == 0) continue;
        arcs.emplace_back(node, first_warehouse_ + static_cast<int>(warehouse));
        choices_.push_back({demand, warehouse, 0, unit_cost});
      }
      arcs.emplace_back(node, sink_);
      choices_.push_back({demand, std::nullopt, 0, shortage_cost_of(model, demand)});
    }
    for (int node = first_warehouse_; node < sink_; ++node) arcs.emplace_back(node, sink_);
    graph_.build(sink_ + 1, arcs.begin(), arcs.end());
  }

  std::vector<Flow> solve(const Quantities& quantity, std::span<const double> available) const {
    lemon::NetworkSimplex<FlowGraph, std::int64_t, std::int64_t> simplex(graph_);
    FlowGraph::NodeMap<std::int64_t> supply(graph_, 0);
    for (const DemandId demand : quantity.ids()) {
      const std::int64_t units = std::llround(quantity[demand] * scale_);
      supply[FlowGraph::node(static_cast<int>(demand.value()))] = units;
      supply[FlowGraph::node(sink_)] -= units;
    }
    FlowGraph::ArcMap<std::int64_t> cost(graph_, 0), room(graph_, simplex.INF);
    set_costs(cost);
    for (std::size_t w = 0; w < available.size(); ++w) {
      if (available[w] < total_)
        room[arc(choices_.size() + w)] = std::llround(available[w] * scale_);
    }
    if (simplex.supplyMap(supply).costMap(cost).upperMap(room).run() != simplex.OPTIMAL) {
      throw std::logic_error("the re-plan has no optimum");
    }
    std::vector<Flow> flows;
    for (std::size_t k = 0; k < choices_.size(); ++k) {
      // Rounding moves each supply and capacity by about one unit, which is no flow.
      const std::int64_t units = simplex.flow(arc(k));
      if (units <= 4 * std::int64_t{sink_}) continue;
      flows.push_back(choices_[k]);
      flows.back().quantity = static_cast<double>(units) / scale_;
    }
    return flows;
  }

 private:
  static FlowGraph::Arc arc(std::size_t index) { return FlowGraph::arc(static_cast<int>(index)); }

  void set_costs(FlowGraph::ArcMap<std::int64_t>& cost) const {
    double dearest = 0;
    for (const Flow& choice : choices_) dearest = std::max(dearest, choice.unit_cost);
    // A path in the tree meets each warehouse once, and its cost must not overflow.
    const double scale = integer_scale(dearest * (2.0 * (sink_ - first_warehouse_) + 4), 59);
    for (std::size_t k = 0; k < choices_.size(); ++k) {
      const int loses_ties = choices_[k].warehouse ? 0 : 1;
      cost[arc(k)] = static_cast<std::int64_t>(choices_[k].unit_cost * scale) + loses_ties;
    }
  }

  int first_warehouse_;
  int sink_;
  double total_;
  double scale_;
  std::vector<Flow> choices_;  // by arc; the warehouses' arcs follow
  FlowGraph graph_;
};

}  // namespace

std::vector<Flow> replan(const Model& model, const Quantities& quantity,
                         std::span<const double> availability) {
  std::vector<double> available(availability.size());
  for (std::size_t w = 0; w < available.size(); ++w) {
    available[w] = available_capacity(model.network.capacity[w], availability[w]);
  }
  if (auto flows = plan_if_roomy(model, quantity, available)) return std::move(*flows);
  return TransportProblem(model, quantity, available).solve(quantity, available);
}

Quantities routed_demand(const Model& model) {
  Quantities quantity(model.scenario.demands().size(), 0.0);
  for (const Route& route : model.network.routes) quantity[route.demand] += route.quantity;
  return quantity;
}

}  // namespace redoubt::simulate
