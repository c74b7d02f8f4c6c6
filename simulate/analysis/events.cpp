#include "simulate/analysis/events.hpp"

#include <functional>
#include <map>
#include <set>

#include "common/errors.hpp"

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

/// Takes the flows of `demand` off the front of `rest`, and adds `sign` times each flow's quantity
/// to `change`, which is keyed by warehouse.
void take_flows(std::span<const Flow>& rest, DemandId demand, double sign,
                std::map<std::size_t, double>& change) {
  for (; !rest.empty() && rest[0].demand == demand; rest = rest.subspan(1)) {
    if (rest[0].warehouse) change[*rest[0].warehouse] += sign * rest[0].quantity;
  }
}

/// The quantities that `plan` ships from other warehouses than `normal` does, by branch.
std::vector<Move> moves_between(const Model& model, const PeriodPlan& normal,
                                const PeriodPlan& plan) {
  std::map<std::array<std::size_t, 3>, double> moved;  // by branch, from and to
  std::span<const Flow> before = normal.flows, after = plan.flows;
  std::map<std::size_t, double> change;
  for (const DemandId demand : model.scenario.demands().ids()) {
    change.clear();
    take_flows(before, demand, -1, change);
    take_flows(after, demand, 1, change);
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

/// The design's model with all demand multiplied by `surge`.
Model surged_model(const Scenario& scenario, const Design& design, Policy policy, double surge) {
  if (!(surge > 0 && surge <= 1e6)) throw InputError("a demand surge must lie in (0, 1e6]");
  Network network = resolve_network(scenario, design);
  for (Route& route : network.routes) route.quantity *= surge;
  return {scenario, std::move(network), {.policy = policy}};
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

StressedModel::StressedModel(const Scenario& scenario, const Design& design,
                             const StressConditions& conditions)
    : model_(surged_model(scenario, design, conditions.policy, conditions.demand_surge)),
      without_failures_(plan_period(model_, {})),
      normal_cost_(without_failures_.cost) {
  if (conditions.demand_surge != 1) {
    normal_cost_ = plan_period(surged_model(scenario, design, conditions.policy, 1), {}).cost;
  }
  if (!conditions.hazard) return;
  const Hazard& hazard = *conditions.hazard;
  hazard_name_ = hazard.name;
  for (std::size_t w = 0; w < design.warehouses.size(); ++w) {
    if (hazard.capacity_loss > 0 &&
        std::ranges::binary_search(hazard.sites, design.warehouses[w].site)) {
      hazard_outages_.push_back({w, 1 - hazard.capacity_loss});
      hazard_periods_ = hazard.duration_periods;
    }
  }
}

std::vector<Outage> StressedModel::outages(std::span<const std::size_t> failed) const {
  std::vector<Outage> all = hazard_outages_;
  for (const std::size_t warehouse : failed) all.push_back({warehouse, 0});
  std::sort(all.begin(), all.end());
  const auto same = [](const Outage& a, const Outage& b) { return a.warehouse == b.warehouse; };
  all.erase(std::unique(all.begin(), all.end(), same), all.end());
  return all;
}

StressEvent StressedModel::event(std::span<const std::size_t> failed) const {
  PeriodPlan plan = plan_period(model_, outages(failed));
  plan.hazard_periods = hazard_periods_;
  StressEvent event = describe_event(model_, meter_, without_failures_, plan);
  event.hazard = hazard_name_;
  event.extra_cost = event.cost - normal_cost_;
  return event;
}

}  // namespace redoubt::simulate
