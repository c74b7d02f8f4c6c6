#pragma once

#include <optional>
#include <vector>

#include "common/hash.hpp"
#include "optimize/realized/bound/bound.hpp"
#include "optimize/realized/realized.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/realized_cost.hpp"

namespace redoubt::testing {

inline double reference_objective(const Scenario& scenario, const Design& design,
                                  const optimize::RiskGoal& goal) {
  return RealizedObjective(scenario, goal.hazards, goal.risk_weight, goal.risk_level)(design);
}

/// The least value, and a design that has it.
inline std::optional<std::pair<double, Design>> best_realized_design(const Scenario& scenario,
                                                                     const optimize::RiskGoal& goal,
                                                                     CapacityRule rule) {
  RealizedObjective objective(scenario, goal.hazards, goal.risk_weight, goal.risk_level);
  std::optional<std::pair<double, Design>> best;
  for_each_feasible_design(scenario, rule, [&](const Design& design, const Evaluation&) {
    if (const double value = objective(design); !best || value < best->first)
      best = {value, design};
  });
  return best;
}

inline std::optional<double> brute_force_realized(const Scenario& scenario,
                                                  const optimize::RiskGoal& goal,
                                                  CapacityRule rule) {
  const auto best = best_realized_design(scenario, goal, rule);
  return best ? std::optional(best->first) : std::nullopt;
}

/// The larger of the bounds from the formula and from re-planning, each given every chance to
/// overshoot.
inline double uncapped_bound(const Scenario& scenario, const optimize::RealizedOptions& options,
                             const Design& design) {
  const optimize::realized::Instance instance(scenario, options.goal, options, design, 1);
  const double ceiling = 1.2 * reference_objective(scenario, design, options.goal);
  return std::max(bound_from_formula(instance, *brute_force_optimum(scenario, options.capacity)),
                  recourse_bound(instance, ceiling, 1, {}));
}

/// Two that may overlap, with whole and partial losses, and sure and unsure hits.
inline std::vector<Hazard> random_hazards(const Scenario& scenario, std::uint64_t seed) {
  const auto below = [&seed](std::uint64_t count) { return mix_bits(++seed * 977) % count; };
  std::vector<Hazard> hazards(2);
  for (Hazard& hazard : hazards) {
    hazard.probability = 0.03 * static_cast<double>(1 + below(5));
    hazard.hit_probability = below(2) == 0 ? 1 : 0.6;
    hazard.capacity_loss = below(2) == 0 ? 1 : 0.2 * static_cast<double>(1 + below(4));
    hazard.duration_periods = 1 + below(3);
    for (const SiteId site : scenario.sites().ids()) {
      if (below(2) == 0) hazard.sites.push_back(site);
    }
  }
  return hazards;
}

}  // namespace redoubt::testing
