#pragma once

#include "common/scenario.hpp"
#include "optimize/options.hpp"
#include "optimize/result.hpp"

namespace redoubt::optimize {

/// Minimizes the formula cost of model M, with a valid lower bound. A run that ends by proof
/// returns the same design on any number of threads. An infeasible result carries no reason.
Result solve_exact(const Scenario& scenario, const Options& options);

}  // namespace redoubt::optimize
