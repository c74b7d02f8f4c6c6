#pragma once

#include <optional>
#include <string>
#include <vector>

#include "optimize/realized/realized.hpp"

namespace redoubt::study {

struct Baseline {
  Design today;          ///< It serves every demand, and may break rules.
  std::string assigned;  ///< A sentence, if some of its assignments had to be made for it.
  /// The same warehouses with the best assignments found. It breaks the rules that the warehouses
  /// themselves do, and others only as far as nothing was found that keeps them.
  std::optional<Design> reassigned;
};

/// `given` is today's network as far as it is on record. Throws InputError where it has no cost, as
/// with a branch that none of its warehouses can reach.
Baseline study_baseline(const Scenario& scenario, const Design& given,
                        const optimize::RealizedOptions& options);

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

/// The names of the existing sites at which the design has no warehouse.
std::vector<std::string> closed_sites(const Scenario& scenario, const Design& design);

// A baseline may lack a site that exists in the scenario. These two return an edited scenario for
// that case, and nothing where no edit is needed.

/// For the whole run: such a site counts as empty, unless its status is `as_it_is`.
std::optional<Scenario> scenario_for_baseline(const Scenario& scenario, const Design& today);
/// For pricing today's network alone: it pays nothing for closing the `as_it_is` sites that remain.
/// The other designs keep those sites, and so need their true costs.
std::optional<Scenario> scenario_for_today(const Scenario& scenario, const Design& today);

}  // namespace redoubt::study
