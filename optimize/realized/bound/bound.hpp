#pragma once

#include "common/stop.hpp"
#include "optimize/exact/exact.hpp"
#include "optimize/realized/realized.hpp"
#include "optimize/realized/search/instance.hpp"

// Lower bounds on the goal, over all designs that the evaluator accepts.
// docs/internals/realized-search.md gives the arguments.

namespace redoubt::optimize::realized {

/// From a lower bound on the formula cost. Hazards break the argument, and give 0.
double bound_from_formula(const Instance& instance, double formula_bound);

/// A weighting under which the mean cost is at most the goal, for every design whose failure
/// probabilities add up to `max_risk` or less, and are each at most `likeliest`.
exact::Weighting tail_weighting(const RiskGoal& goal, double max_risk, double likeliest);

/// From the exact method's relaxation of outages, for a goal without hazards. `ceiling` is a
/// design's value. It ends after a count of work that the effort scales. `known` is for tests.
RealizedBound outage_bound(const CompiledProblem& problem, const RealizedOptions& options,
                           double ceiling, const StopCheck& should_stop,
                           exact::KnownOptimum* known = nullptr);

/// From the least cost of re-planning all shipments in each period, which holds with hazards too.
/// `ceiling` is a design's value, and the search ends there or after a count of work that `effort`
/// scales.
double recourse_bound(const Instance& instance, double ceiling, double effort,
                      const StopCheck& should_stop);

}  // namespace redoubt::optimize::realized
