#pragma once

#include "common/model/compiled_problem.hpp"
#include "optimize/exact/flat_problem.hpp"
#include "optimize/options.hpp"
#include "optimize/result.hpp"

namespace redoubt::optimize {
namespace exact {
class KnownOptimum;
}

/// Minimizes the formula cost of model M, with a valid lower bound. A run that ends by proof
/// returns the same design on any number of threads. An infeasible result carries no reason. The
/// warehouses to keep are the problem's, not those of `options`.
Result solve_exact(const CompiledProblem& problem, const Options& options,
                   const exact::Parameters& parameters = {}, exact::KnownOptimum* known = nullptr);

/// What `bound_realized` has proved, and the work that it took.
struct RealizedBound {
  double bound = 0;
  /// The set of warehouses with the lowest bound, if any, with the assignments of its LP. Those may
  /// be split or missing, and may exceed capacities.
  Design relaxed_design = {};
  double work = 0;
  bool finished = false;  ///< More work would not raise the bound.
};

/// A lower bound on every design's realized cost under `weighting`, where warehouses fail
/// independently. It ends within `options.gap` of the most that it could prove, at `upper_bound`,
/// which must be above 0, or after `parameters.tree.max_work`. It does not depend on threads.
RealizedBound bound_realized(const CompiledProblem& problem, const Options& options,
                             exact::FailureWeights weighting, double upper_bound,
                             const exact::Parameters& parameters = {},
                             exact::KnownOptimum* known = nullptr);

}  // namespace redoubt::optimize
