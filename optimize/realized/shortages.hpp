#pragma once

#include "optimize/realized/realized.hpp"
#include "optimize/realized/time_budget.hpp"

// How often a design is short, which its cost shows only in part. Both searches start from a result
// with the least objective found, and note that as its `least` where they replace it.

namespace redoubt::optimize::realized {

/// A sampled probability must lie three standard errors below the limit.
bool keeps_shortage_limit(const Score& score, const RealizedOptions& options);

/// Looks for the least objective within `max_shortage_probability`. Where it finds none, the result
/// loses its design and gains a reason.
void limit_shortages(RealizedResult& result, const Scenario& scenario,
                     const RealizedOptions& options, TimeBudget& budget);

/// Looks for the design within `tie_share` of the objective that is short least often.
void break_tie(RealizedResult& result, const Scenario& scenario, const RealizedOptions& options,
               TimeBudget& budget);

}  // namespace redoubt::optimize::realized
