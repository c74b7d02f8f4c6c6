#pragma once

#include "optimize/realized/realized.hpp"
#include "optimize/realized/starts.hpp"

// Two searches that lower the probability of a shortage. Both start from the result of the main
// search. Where they replace its design with a costlier one, they keep the old score as `least`.

namespace redoubt::optimize::realized {

/// Whether the score meets `max_shortage_probability`. A sampled one must do so with confidence.
bool keeps_shortage_limit(const Score& score, const RealizedOptions& options);

/// Looks for the least objective within `max_shortage_probability`. Where it finds none, the result
/// loses its design and gains a reason.
void limit_shortages(RealizedResult& result, const Scenario& scenario,
                     const RealizedOptions& options, TimeBudget& budget);

/// Looks for the design within `tie_share` of the objective that is short least often.
void break_tie(RealizedResult& result, const Scenario& scenario, const RealizedOptions& options,
               TimeBudget& budget);

}  // namespace redoubt::optimize::realized
