#pragma once

#include "common/stop.hpp"
#include "optimize/realized/search/instance.hpp"

// Lower bounds on the goal, over all designs that the evaluator accepts. docs/resilience.md gives
// the arguments.

namespace redoubt::optimize::realized {

/// From a lower bound on the formula cost. Hazards break the argument, and give 0.
double bound_from_formula(const Instance& instance, double formula_bound);

/// From the least cost of re-planning all shipments in each period. `ceiling` is a design's value,
/// and the search ends there or after a count of work that `effort` scales.
double recourse_bound(const Instance& instance, double ceiling, double effort,
                      const StopCheck& should_stop);

}  // namespace redoubt::optimize::realized
