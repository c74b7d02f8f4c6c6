#pragma once

#include "optimize/exact/flat_problem.hpp"

namespace redoubt::optimize::exact {

/// Puts the demands in order, and adds their quantities, transport rows, service levels and scarce
/// lanes to a problem that has its sites.
void add_demands(FlatProblem& problem, const CompiledProblem& compiled);

}  // namespace redoubt::optimize::exact
