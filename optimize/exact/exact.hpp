#pragma once

#include "common/model/compiled_problem.hpp"
#include "optimize/exact/flat_problem.hpp"
#include "optimize/options.hpp"
#include "optimize/result.hpp"

// The exact method: a branch and bound over sets of warehouses, with a search for each set's best
// assignment. docs/internals/exact-method.md derives it. These terms hold throughout the folder:
// - A candidate is one size at one site. A set is a choice of candidates to build.
// - A pair is a demand's primary and backup together. An assignment gives each demand its pair.
// - An outage is the state in which one given site is down.
// - The cutoff is the bound at which a part of the search is dropped; see incumbent.hpp.
// - Work is a count of operations that stands in for time; see parameters.hpp.
// - Model M and its numbered constraints, such as (14), are those of docs/reference/model.md.

namespace redoubt::optimize {
namespace exact {
class KnownOptimum;
}

/// Minimizes the formula cost, and proves a lower bound. A run that ends by proof returns the same
/// design on any number of threads. An infeasible result carries no reason. `options.keep` is
/// ignored, so kept warehouses must be compiled into `problem`. `known` turns on the debug mode.
Result solve_exact(const CompiledProblem& problem, const Options& options,
                   const exact::Parameters& parameters = {}, exact::KnownOptimum* known = nullptr);

/// What `bound_realized` has proved, and the work that it took.
struct RealizedBound {
  double bound = 0;
  /// The set of warehouses with the lowest bound, if any, with the assignments of its LP. A demand
  /// may be split or unassigned, and capacities may be exceeded.
  Design relaxed_design = {};
  double work = 0;
  bool finished = false;  ///< More work would not raise the bound.
};

/// Proves a lower bound on every design's mean realized cost under `weighting`, where warehouses
/// fail independently. The search ends when the bound is within `options.gap` of the most that
/// could be proved, when the bound reaches `upper_bound` (which must be above 0), or after
/// `parameters.tree.max_work`. The result does not depend on the number of threads.
RealizedBound bound_realized(const CompiledProblem& problem, const Options& options,
                             exact::FailureWeights weighting, double upper_bound,
                             const exact::Parameters& parameters = {},
                             exact::KnownOptimum* known = nullptr);

}  // namespace redoubt::optimize
