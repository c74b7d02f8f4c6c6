#include "simulate/analysis/events.hpp"

#include <functional>
#include <map>
#include <set>

#include "simulate/pricing/pricer.hpp"

namespace redoubt::simulate {
namespace {

/// Fills in the flows and what is asked of each warehouse, under the `backup` or `paper` policy.
void plan_by_routes(const Model& model, std::span<const double> availability, PeriodPlan& plan) {
  const std::vector<Shipment> shipments = ship(model.network, model.options.policy, availability);
  for (std::size_t r = 0; r < shipments.size(); ++r) {
    const Route& route = model.network.routes[r];
    const auto [from_primary, from_backup, unserved] = shipments[r];
    plan.asked[route.primary] += route.quantity * route.capacity_use;
    if (route.backup) plan.asked[*route.backup] += (from_backup + unserved) * route.capacity_use;
    if (from_primary > 0) plan.flows.push_back({route.demand, route.primary, from_primary});
    if (from_backup > 0) plan.flows.push_back({route.demand, route.backup, from_backup});
    if (unserved > 0) plan.flows.push_back({route.demand, std::nullopt, unserved});
  }
  std::ranges::stable_sort(plan.flows, {}, &Flow::demand);
}

/// Walks through a plan's flows, demand by demand.
class FlowCursor {
 public:
  explicit FlowCursor(const PeriodPlan& plan) : rest_(plan.flows) {}

  /// Adds `sign` times what each warehouse ships of the next demand.
  void add(DemandId demand, double sign, std::map<std::size_t, double>& change) {
    for (; !rest_.empty() && rest_[0].demand == demand; rest_ = rest_.subspan(1)) {
      if (rest_[0].warehouse) change[*rest_[0].warehouse] += sign * rest_[0].quantity;
    }
  }

 private:
  std::span<const Flow> rest_;
};

/// Pairs each demand's warehouses that ship less than normally with those that ship more.
std::vector<Move> moves_between(const Model& model, const PeriodPlan& normal,
                                const PeriodPlan& plan) {
  std::map<std::array<std::size_t, 3>, double> moved;  // by branch, from and to
  FlowCursor before(normal), after(plan);
  std::map<std::size_t, double> change;
  for (const DemandId demand : model.scenario.demands().ids()) {
    change.clear();
    before.add(demand, -1, change);
    after.add(demand, 1, change);
    const double rounding = 1e-9 * model.scenario.demands()[demand].quantity;
    for (auto& [from, loss] : change) {
      for (auto& [to, gain] : change) {
        const double quantity = std::min(-loss, gain);
        if (quantity <= rounding) continue;
        moved[{model.branch_of(demand), from, to}] += quantity;
        loss += quantity;
        gain -= quantity;
      }
    }
  }
  std::vector<Move> moves;
  moves.reserve(moved.size());
  for (const auto& [key, quantity] : moved) moves.push_back({key[0], key[1], key[2], quantity});
  return moves;
}

/// The unserved demand by branch, the largest first.
std::vector<Shortage> shortages_in(const Model& model, const PeriodPlan& plan) {
  std::map<std::size_t, double> by_branch;
  for (const Flow& flow : plan.flows) {
    if (!flow.warehouse) by_branch[model.branch_of(flow.demand)] += flow.quantity;
  }
  std::vector<Shortage> shortages;
  shortages.reserve(by_branch.size());
  for (const auto& [branch, quantity] : by_branch) shortages.push_back({branch, quantity});
  std::ranges::stable_sort(shortages, std::greater(), &Shortage::quantity);
  return shortages;
}

}  // namespace

PeriodPlan plan_period(const Model& model, std::vector<Outage> outages) {
  Outcome outcome;
  make_pricer(model)->price(outages, outcome);
  const std::vector<double> availability = availability_of(outages, model.warehouses());
  PeriodPlan plan{std::move(outages), outcome.cost, outcome.unserved};
  plan.shipped = plan.asked = std::vector<double>(model.warehouses());
  const bool reroute = model.options.policy == Policy::reroute;
  if (reroute) {
    plan.flows = replan(model, routed_demand(model), availability);
    for (Flow& flow : plan.flows) flow.quantity *= model.problem.units(flow.demand);
  } else {
    plan_by_routes(model, availability, plan);
  }
  for (const Flow& flow : plan.flows) {
    if (flow.warehouse)
      plan.shipped[*flow.warehouse] += flow.quantity * model.scenario.capacity_use(flow.demand);
  }
  if (reroute) plan.asked = plan.shipped;
  for (const Outage& outage : plan.outages) {
    if (outage.availability == 0) plan.asked[outage.warehouse] = 0;
  }
  return plan;
}

StressEvent describe_event(const Model& model, const DeliveryMeter& meter, const PeriodPlan& normal,
                           const PeriodPlan& plan) {
  StressEvent event{.cost = plan.cost,
                    .extra_cost = plan.cost - normal.cost,
                    .unserved = plan.unserved,
                    .moves = moves_between(model, normal, plan),
                    .delivery = meter.measure(plan.flows),
                    .endurance = endurance_in(model, normal, plan)};
  if (plan.unserved > 0) event.shortages = shortages_in(model, plan);
  for (const Outage& outage : plan.outages) event.failed.push_back(outage.warehouse);

  std::set<std::size_t> hit;
  for (const Move& move : event.moves) hit.insert(move.branch);
  for (const Shortage& shortage : event.shortages) hit.insert(shortage.branch);
  event.branches_hit = hit.size();

  const std::vector<double> availability = availability_of(plan.outages, model.warehouses());
  for (std::size_t w = 0; w < availability.size(); ++w) {
    const double available = available_capacity(model.network.capacity[w], availability[w]);
    if (own_share(plan.asked[w], available) < 1)
      event.overloads.push_back({w, plan.asked[w], available});
  }
  return event;
}

}  // namespace redoubt::simulate
