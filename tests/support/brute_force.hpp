#pragma once

#include <functional>
#include <optional>

#include "common/evaluator.hpp"

namespace redoubt::testing {

/// Visits every single-sourced design that the evaluator accepts. For tiny scenarios only.
void for_each_feasible_design(const Scenario& scenario, CapacityRule rule,
                              const std::function<void(const Design&, const Evaluation&)>& visit);

/// The least formula cost among them, or nothing where there is none.
std::optional<double> brute_force_optimum(const Scenario& scenario,
                                          CapacityRule rule = CapacityRule::expected);

}  // namespace redoubt::testing
