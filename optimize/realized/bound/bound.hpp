#pragma once

#include "common/stop.hpp"
#include "optimize/exact/exact.hpp"
#include "optimize/realized/realized.hpp"
#include "optimize/realized/search/instance.hpp"

// Lower bounds on the goal, over all designs that the evaluator accepts.
// docs/internals/realized-search.md gives the arguments.

namespace redoubt::optimize::realized {

/// The bound that follows from a lower bound on the formula cost. With hazards it is 0.
double bound_from_formula(const Instance& instance, double formula_bound);

/// Weights on failures under which the weighted mean cost is at most the goal. They hold for every
/// design whose failure probabilities are each at most `max_probability`, and add up to at most
/// `max_risk`.
exact::FailureWeights tail_weighting(const RiskGoal& goal, double max_risk, double max_probability);

/// The bound from the exact method's relaxation of outages, for a goal without hazards.
/// `upper_bound` is the objective of some design. It ends after an amount of work that the effort
/// scales. `known` is for tests.
RealizedBound outage_bound(const CompiledProblem& problem, const RealizedOptions& options,
                           double upper_bound, const StopCheck& should_stop,
                           exact::KnownOptimum* known = nullptr);

/// The bound from re-planning all shipments in each period, which holds with hazards too.
/// `upper_bound` is the objective of some design. It ends there, or after an amount of work that
/// `effort` scales.
double recourse_bound(const Instance& instance, double upper_bound, double effort,
                      const StopCheck& should_stop);

}  // namespace redoubt::optimize::realized
