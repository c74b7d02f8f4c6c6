#pragma once

#include "optimize/realized/realized.hpp"
#include "optimize/realized/starts.hpp"

// Two searches that lower the probability of a shortage. Both start from the result of the main
// search. Where they replace its design with a costlier one, they keep the old score as `least`.

namespace redoubt::optimize::realized {

/// Whether the score meets `max_shortage_probability`, by a few standard errors if it is sampled.
bool keeps_shortage_limit(const Score& score, const RealizedOptions& options);

/// If the result's design exceeds `max_shortage_probability`, replaces it with the cheapest design
/// found that does not. If none is found, the result loses its design and gains a reason.
void limit_shortages(RealizedResult& result, const Scenario& scenario,
                     const RealizedOptions& options, TimeBudget& budget);

/// Gives the result the design with the lowest shortage probability found among those whose
/// objective is within `tie_share` of the least.
void break_tie(RealizedResult& result, const Scenario& scenario, const RealizedOptions& options,
               TimeBudget& budget);

}  // namespace redoubt::optimize::realized
