#pragma once

#include "optimize/exact/flat_problem.hpp"

namespace redoubt::optimize::exact {

/// Orders the demands, and adds their quantities, transport costs, service levels and covering
/// constraints to a problem that has its sites.
void add_demands(FlatProblem& problem, const CompiledProblem& compiled);

}  // namespace redoubt::optimize::exact
