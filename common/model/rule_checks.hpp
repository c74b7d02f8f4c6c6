#pragma once

#include "common/evaluator.hpp"

namespace redoubt {

/// Checks the design against the business rules. `result.loads` must be filled already. Adds to
/// `result`'s violations, service, drawn and warnings.
void check_business_rules(const Scenario& scenario, const Design& design, Evaluation& result);

/// Throws InputError for a period's cost below 0, which only resale values can bring about. Gaps,
/// regrets and the simulator's histogram are all relative to the cost.
void require_nonnegative_cost(double cost);

}  // namespace redoubt
