#include "simulate/analysis/stressed_model.hpp"

#include "common/errors.hpp"

namespace redoubt::simulate {
namespace {

/// The design's model with all demand multiplied by `surge`.
Model surged_model(const Scenario& scenario, const Design& design, Policy policy, double surge) {
  if (!(surge > 0 && surge <= 1e6)) throw InputError("a demand surge must lie in (0, 1e6]");
  Network network = resolve_network(scenario, design);
  for (Route& route : network.routes) route.quantity *= surge;
  return {scenario, std::move(network), {.policy = policy}};
}

}  // namespace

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
