#pragma once

#include "common/evaluator.hpp"

namespace redoubt {

/// The evaluator's checks of what model M does not have. `result` must hold the loads, and gains
/// violations, the service that is reached, and what the sources deliver.
void check_business_rules(const Scenario& scenario, const Design& design, Evaluation& result);

/// Throws InputError for a period's cost below 0, which only resale values can bring about. Gaps,
/// regrets and the simulator's histogram are all relative to the cost.
void require_nonnegative_cost(double cost);

}  // namespace redoubt
