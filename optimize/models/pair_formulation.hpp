#pragma once

#include "optimize/models/build_columns.hpp"
#include "optimize/options.hpp"

namespace redoubt::optimize {

/// Model M as docs/reference/model.md states it, with a column for each demand, primary candidate
/// and backup candidate. It is tighter than the compact model, and of use where demands have few
/// lanes. Throws InputError where it would be too large.
mip::LinearModel pair_formulation(const CompiledProblem& problem, Sourcing sourcing,
                                  CapacityRule capacity, const ModelNames& names = {});

}  // namespace redoubt::optimize
