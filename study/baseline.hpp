#pragma once

#include <optional>
#include <string>
#include <vector>

#include "optimize/realized/realized.hpp"

namespace redoubt::study {

/// Today's network, with its present assignments and with the best assignments found.
struct Baseline {
  Design today;          ///< It serves every demand, and may break rules.
  std::string assigned;  ///< A sentence on how missing assignments were filled in, or empty.
  /// Today's warehouses with the best assignments found. Rules that cannot be kept are relaxed, as
  /// `rules_kept_by` describes. Empty if no assignment was found that fits the capacities.
  std::optional<Design> reassigned;
};

/// Fills in the assignments that `given`, today's network, lacks, and searches for better ones.
/// Throws InputError if it cannot be priced, as when none of its warehouses reaches a branch.
Baseline study_baseline(const Scenario& scenario, const Design& given,
                        const optimize::RealizedOptions& options);

/// A scenario and a capacity rule, relaxed until a given set of warehouses can keep them.
struct KeptRules {
  Scenario scenario;
  CapacityRule capacity = CapacityRule::expected;
  Design example;  ///< A design with those warehouses that keeps the relaxed rules.
};

/// Relaxes the rules until an assignment to today's warehouses, given in `options.keep`, is found
/// that keeps them. A rule is first relaxed as far as `today` breaks it, and dropped only if that
/// is not enough. Returns nothing if no assignment is found even with the rules dropped.
std::optional<KeptRules> rules_kept_by(const Scenario& scenario, const Design& today,
                                       const optimize::Options& options);

/// The names of the existing sites at which the design has no warehouse.
std::vector<std::string> closed_sites(const Scenario& scenario, const Design& design);

// Today's network may lack a site that the scenario lists as existing. The next two functions
// return a scenario edited for that case, or nothing if no edit is needed.

/// Clears the existing size of each such site whose status is not `as_it_is`, for all designs.
std::optional<Scenario> scenario_for_baseline(const Scenario& scenario, const Design& today);
/// Sets the cost of closing each such site to 0. Use the result to price today's network only,
/// since the other designs keep the `as_it_is` sites and need their true costs.
std::optional<Scenario> without_closing_costs(const Scenario& scenario, const Design& today);

}  // namespace redoubt::study
