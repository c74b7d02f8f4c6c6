#pragma once

#include "simulate/analysis/events.hpp"

namespace redoubt::simulate {

/// Demand runs at an even rate. For `switch_days`, it lacks what the failed warehouses no longer
/// ship of the `normal` plan, and after that what `plan` leaves unserved. Nothing catches up.
std::optional<Endurance> endurance_in(const Model& model, const PeriodPlan& normal,
                                      const PeriodPlan& plan);

}  // namespace redoubt::simulate
