#pragma once

#include <optional>

#include "optimize/realized/realized.hpp"

namespace redoubt::study {

/// As much of a scenario's rules as a given set of warehouses can keep.
struct KeptRules {
  Scenario scenario;
  CapacityRule capacity = CapacityRule::expected;
  Design example;  ///< It keeps them.
};

/// `options.keep` holds today's warehouses. A rule gives way only if no assignment is found that
/// keeps it: first as far as `today` breaks it, and only then altogether. So a rule that `today`
/// keeps stays, unless `today` is over its capacity. Nothing where the demand does not fit at all.
std::optional<KeptRules> rules_kept_by(const Scenario& scenario, const Design& today,
                                       const optimize::Options& options);

}  // namespace redoubt::study
