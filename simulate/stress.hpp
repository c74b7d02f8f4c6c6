#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "common/design.hpp"
#include "common/scenario.hpp"
#include "simulate/control.hpp"
#include "simulate/figures.hpp"
#include "simulate/options.hpp"

// Stress tests take failures as given and price one period. Warehouses are positions in the
// design's list. All throw InputError and Interrupted.

namespace redoubt::simulate {

/// What holds in every event of a stress test.
struct StressConditions {
  Policy policy = Policy::backup;
  double demand_surge = 1;       ///< Multiplies all demand. Extra costs include its cost.
  std::optional<Hazard> hazard;  ///< Taken as certain, and as hitting every exposed site.
};

/// One event in which `failed` are down together.
StressEvent stress_event(const Scenario& scenario, const Design& design,
                         const StressConditions& conditions,
                         const std::vector<std::size_t>& failed);

struct WorstFailures {
  std::vector<StressEvent> events;  ///< The most expensive first.
  bool exhaustive = true;           ///< Else they come from a search, and worse ones may exist.
  std::uint64_t examined = 0;
};

/// The `listed` most expensive events in which `fold` warehouses fail together.
WorstFailures worst_failures(const Scenario& scenario, const Design& design,
                             const StressConditions& conditions, std::size_t fold,
                             std::size_t listed, const Control& control = {});

struct BreakEven {
  double fill_rate = 1;  ///< At the scenario's own failure probabilities.
  /// The least multiple of all failure probabilities, each capped at 1, at which the fill rate is
  /// below the target: 0 if it always is, and nothing if it never is.
  std::optional<double> multiple;
  std::uint64_t samples = 0;  ///< 0 where all states were enumerated.
  /// How many warehouses have a failure probability of 0, so that no multiple brings them down.
  std::size_t never_failing = 0;
};

/// Finds how many times likelier failures must be for the fill rate to fall below the target.
BreakEven find_break_even(const Scenario& scenario, const Design& design,
                          const StressConditions& conditions, double target_fill_rate,
                          const Control& control = {});

}  // namespace redoubt::simulate
