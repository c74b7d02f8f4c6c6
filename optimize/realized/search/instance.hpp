#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "common/model/compiled_problem.hpp"
#include "optimize/options.hpp"
#include "optimize/realized/goal.hpp"
#include "optimize/realized/parameters.hpp"
#include "optimize/realized/sampled_outages.hpp"

// Terms of this folder. A "part" is a DemandPart, a "pair" is a primary and a backup, and a "set"
// is a set of warehouses. A Plan gives each part a pair, and its "value" is what the search
// minimizes. A "sweep" visits every part once. To "polish" a plan is to improve its pairs.

namespace redoubt::optimize::realized {

/// A "part": a demand above 0, or under split sourcing a share of one, that the search moves whole.
struct DemandPart {
  DemandId demand;
  ProductId product;
  double first_share = 0;  ///< The share of the demand that earlier parts hold.
  double share = 1;
  double quantity = 0;
  double shortage_cost = 0;
  double units = 0;  ///< The quantity in the product's own units, which service levels count.
  bool needs_backup = true;
};

/// In place of a site or a position: no warehouse.
constexpr int no_site = -1;

/// A primary and a backup: site numbers in a Plan, and elsewhere positions in `Plan::warehouses`.
struct Pair {
  int primary = no_site;
  int backup = no_site;
  bool operator==(const Pair&) const = default;
};

/// A design as the search holds it: a primary and a backup for each part. It may be infeasible.
struct Plan {
  std::vector<Warehouse> warehouses;  ///< Ascending.
  std::vector<Pair> pairs;   ///< By part. A pair with a site that is not built is replaced.
  double value = unlimited;  ///< With a penalty where it is not feasible.
  bool feasible = false;

  /// Sorts feasible plans first, and then by value.
  std::pair<bool, double> sort_key() const { return {!feasible, value}; }
};

/// Limits or penalizes the shortage probability of a search's plans.
struct ShortageTarget {
  double max_probability = 1;    ///< A plan that is short more often is not feasible.
  double penalty = 0;            ///< The value includes this times the chance of a shortage.
  double max_value = unlimited;  ///< A plan whose goal lies above this is not feasible.
};

/// The problem instance: everything that stays the same during a search. Threads share it.
struct Instance {
  /// `first` is a feasible design. With split sourcing, parts are cut to express it.
  Instance(const Scenario& source, const RiskGoal& risk_goal, const Options& options,
           const Design& first, std::uint64_t search_seed);

  Instance(const Instance&) = delete;

  /// The transport cost per unit from the site with this SiteId value; unlimited without a lane.
  double transport(const DemandPart& part, int site) const {
    return transport_rows[part.demand.value() * choices.size() + site];
  }
  /// The roles that a site with a lane may play for the part.
  Roles roles(const DemandPart& part, int site) const {
    return role_rows.empty() ? Roles{true, true}
                             : role_rows[part.demand.value() * choices.size() + site];
  }
  /// The warehouse's outages in the sampled trials.
  const std::vector<SampledOutage>& sampled_outages_of(Warehouse warehouse) const {
    return sampled[outage_rows[warehouse.site][warehouse.size]];
  }
  /// Converts a design. A part of a split demand takes the assignment that covers its midpoint.
  Plan to_plan(const Design& design) const;
  Design to_design(const Plan& plan) const;

  const CompiledProblem problem;
  const SiteChoices& choices = problem.choices;
  const RiskGoal& goal;
  CapacityRule capacity;
  bool n_minus_1 = capacity == CapacityRule::n_minus_1;
  std::uint64_t seed;
  double unit_scale;  ///< The first design's cost per unit. It scales penalties and temperatures.
  /// The search minimizes this share of the formula cost, and the rest of the goal.
  double formula_weight = 0;
  std::optional<ShortageTarget> shortage_target;

  std::vector<DemandPart> parts;       ///< The largest first.
  std::vector<double> transport_rows;  ///< By demand and site.
  std::vector<Roles> role_rows;        ///< Likewise. Empty if no rule limits a site's roles.
  IndexedVector<DemandId, std::vector<int>> nearest_sites;   ///< Those with a lane, nearest first.
  IndexedVector<SiteId, std::vector<SiteId>> similar_sites;  ///< By their lanes, most alike first.
  std::vector<std::vector<SampledOutage>> sampled;           ///< For each site and probability.
  IndexedVector<SiteId, IndexedVector<SizeId, std::size_t>>
      outage_rows;  ///< Positions in `sampled`.
};

}  // namespace redoubt::optimize::realized
