#pragma once

#include <vector>

#include "common/failure_states.hpp"
#include "simulate/analysis/delivery.hpp"
#include "simulate/stress.hpp"

namespace redoubt::simulate {

/// What ships in one period at the mean demand, in full detail.
struct PeriodPlan {
  std::vector<Outage> outages;
  double cost = 0;
  double unserved = 0;
  std::vector<Flow> flows;         ///< Ascending by demand, in units of the products.
  std::vector<double> shipped;     ///< By warehouse, in units of capacity.
  std::vector<double> asked;       ///< By warehouse: own plus diverted demand; 0 if it is down.
  std::size_t hazard_periods = 0;  ///< The duration of the hazard behind the outages; 0 if none.
};

/// Works out what ships during `outages` under the model's policy. They must ascend by warehouse.
PeriodPlan plan_period(const Model& model, std::vector<Outage> outages);

/// Describes how `plan` differs from `normal`, the same model's plan with nothing down.
StressEvent describe_event(const Model& model, const DeliveryMeter& meter, const PeriodPlan& normal,
                           const PeriodPlan& plan);

/// How long the branches' stock lasts through the plan's outages, if the time to recover is known.
/// Demand runs at an even rate. For the first `switch_days`, stock replaces what the failed
/// warehouses no longer ship. After that, stock covers what `plan` leaves unserved.
std::optional<Endurance> endurance_in(const Model& model, const PeriodPlan& normal,
                                      const PeriodPlan& plan);

/// A design under a stress test's conditions.
class StressedModel {
 public:
  StressedModel(const Scenario& scenario, const Design& design, const StressConditions& conditions);

  const Model& model() const { return model_; }
  /// The hazard's outages plus a full outage of each warehouse in `failed`, sorted by warehouse.
  std::vector<Outage> outages(std::span<const std::size_t> failed) const;
  /// What happens when these warehouses fail under the conditions.
  StressEvent event(std::span<const std::size_t> failed) const;

 private:
  Model model_;
  DeliveryMeter meter_{model_};
  std::string hazard_name_;
  std::vector<Outage> hazard_outages_;
  std::size_t hazard_periods_ = 0;  // 0 where it reaches no warehouse
  PeriodPlan without_failures_;     // with the surge, and nothing down
  double normal_cost_;              // without the surge, and nothing down
};

}  // namespace redoubt::simulate
