#include <algorithm>
#include <map>

#include "simulate/analysis/events.hpp"

namespace redoubt::simulate {
namespace {

constexpr double rounding_share = 1e-9;

/// The share of one demand that is not delivered each day, before and after backups start shipping.
struct Shortfall {
  double while_switching = 0;
  double afterwards = 0;

  /// The stock that the demand has used up by `day`, in days of its usual quantity.
  double days_lost_by(double day, double switch_days) const {
    return while_switching * std::min(day, switch_days) +
           afterwards * std::max(0.0, day - switch_days);
  }
  /// The day on which the stock runs out, if it ever does.
  std::optional<double> day_that_empties(double stock_days, double switch_days) const {
    const double left = stock_days - while_switching * switch_days;
    if (left < -rounding_share * switch_days) return stock_days / while_switching;
    if (afterwards > 0) return switch_days + std::max(0.0, left) / afterwards;
    return std::nullopt;
  }
};

/// The shortfall of each demand that the plan's outages touch.
std::map<DemandId, Shortfall> shortfalls_in(const Model& model, const PeriodPlan& normal,
                                            const PeriodPlan& plan) {
  std::vector<bool> failed(model.warehouses());
  for (const Outage& outage : plan.outages) failed[outage.warehouse] = true;
  const auto share_of = [&](const Flow& flow) {
    return flow.quantity / model.scenario.demands()[flow.demand].quantity;
  };
  std::map<DemandId, Shortfall> shortfalls;
  for (const Flow& flow : normal.flows) {
    if (!flow.warehouse || failed[*flow.warehouse])
      shortfalls[flow.demand].while_switching += share_of(flow);
  }
  for (const Flow& flow : plan.flows) {
    if (!flow.warehouse) {
      shortfalls[flow.demand].afterwards += share_of(flow);
    } else if (failed[*flow.warehouse]) {  // It has lost only a part of its capacity.
      shortfalls[flow.demand].while_switching -= share_of(flow);
    }
  }
  for (auto& [demand, shortfall] : shortfalls) {
    for (double* share : {&shortfall.while_switching, &shortfall.afterwards}) {
      if (*share < rounding_share) *share = 0;
    }
  }
  return shortfalls;
}

/// The days that the plan's longest outage lasts; nothing if the scenario lacks the figures.
std::optional<double> days_to_recover(const Model& model, const PeriodPlan& plan) {
  const auto period_days = model.scenario.settings().period_days;
  if ((plan.outages.empty() || plan.hazard_periods > 1) && !period_days) return std::nullopt;
  double longest = static_cast<double>(plan.hazard_periods) * period_days.value_or(0);
  for (const Outage& outage : plan.outages) {
    const auto days = model.scenario.recovery_days(model.network.warehouses[outage.warehouse].site);
    if (!days) return std::nullopt;
    longest = std::max(longest, *days);
  }
  return longest;
}

}  // namespace

std::optional<Endurance> endurance_in(const Model& model, const PeriodPlan& normal,
                                      const PeriodPlan& plan) {
  const auto recovery = days_to_recover(model, plan);
  if (!recovery) return std::nullopt;
  const Scenario& scenario = model.scenario;
  const double switch_days = scenario.settings().switch_days;
  std::map<BranchId, BranchStock> by_branch;
  for (const auto& [demand, shortfall] : shortfalls_in(model, normal, plan)) {
    const BranchId branch = scenario.demands()[demand].branch;
    const double needed = shortfall.days_lost_by(*recovery, switch_days);
    const auto empty = shortfall.day_that_empties(scenario.stock_days(branch), switch_days);
    if (needed == 0 && !empty) continue;
    BranchStock& stock = by_branch.try_emplace(branch, BranchStock{branch.value()}).first->second;
    stock.stock_days_needed = std::max(stock.stock_days_needed, needed);
    if (empty && *empty < stock.time_to_survive_days.value_or(unlimited))
      stock.time_to_survive_days = empty;
  }

  Endurance endurance{*recovery};
  for (const auto& [branch, stock] : by_branch) {
    endurance.branches.push_back(stock);
    endurance.stock_days_needed = std::max(endurance.stock_days_needed, stock.stock_days_needed);
  }
  std::ranges::stable_sort(endurance.branches, {}, [](const BranchStock& stock) {
    return std::pair(stock.time_to_survive_days.value_or(unlimited), -stock.stock_days_needed);
  });
  if (!by_branch.empty())
    endurance.time_to_survive_days = endurance.branches[0].time_to_survive_days;
  return endurance;
}

}  // namespace redoubt::simulate
