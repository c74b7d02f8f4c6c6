#pragma once

#include <vector>

#include "common/failure_states.hpp"
#include "simulate/analysis/delivery.hpp"
#include "simulate/pricing/replan.hpp"

namespace redoubt::simulate {

/// What ships in one period at the mean demand, in full detail.
struct PeriodPlan {
  std::vector<Outage> outages;
  double cost = 0;
  double unserved = 0;
  std::vector<Flow> flows;         ///< Ascending by demand, in units of the products.
  std::vector<double> shipped;     ///< By warehouse, in units of capacity.
  std::vector<double> asked;       ///< Its own and diverted demand; 0 where it is down.
  std::size_t hazard_periods = 0;  ///< How long the hazard lasts that causes any of the outages.
};

/// The plan under the model's policy. `outages` must ascend by warehouse.
PeriodPlan plan_period(const Model& model, std::vector<Outage> outages);

/// How `plan`, which is one of `model`, differs from the `normal` plan at the same demand.
StressEvent describe_event(const Model& model, const DeliveryMeter& meter, const PeriodPlan& normal,
                           const PeriodPlan& plan);

/// How long the branches' stock lasts through the plan's outages, if the time to recover is known.
/// Demand runs at an even rate. For `switch_days`, it lacks what the failed warehouses no longer
/// ship of the `normal` plan, and after that what `plan` leaves unserved. Nothing is made up later.
std::optional<Endurance> endurance_in(const Model& model, const PeriodPlan& normal,
                                      const PeriodPlan& plan);

}  // namespace redoubt::simulate
