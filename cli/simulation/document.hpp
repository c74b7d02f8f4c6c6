#pragma once

#include "cli/json.hpp"
#include "simulate/results.hpp"

// Simulation results as JSON.

namespace redoubt::cli {

/// `cost`, `shortage_probability`, `fill_rate` and the like.
Json summary_document(const simulate::Summary& summary);

/// `passed`, `trials`, `checks` and `realized_gap`.
Json validation_document(const simulate::Validation& validation, const simulate::CostGap& gap);

/// What `simulate` and `merge` print.
Json results_document(const simulate::Results& results, double seconds);

/// A risk level as a key, such as "0.95".
std::string level_key(double level);

}  // namespace redoubt::cli
