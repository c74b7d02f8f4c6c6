#pragma once

#include <span>
#include <vector>

#include "simulate/analysis/events.hpp"
#include "simulate/stress.hpp"

namespace redoubt::simulate {

/// A design under a stress test's conditions.
class StressedModel {
 public:
  StressedModel(const Scenario& scenario, const Design& design, const StressConditions& conditions);

  const Model& model() const { return model_; }
  /// The hazard's outages with those of `failed`, ascending.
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
  double normal_cost_;              // without it
};

}  // namespace redoubt::simulate
