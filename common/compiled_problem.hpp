#pragma once

#include <optional>
#include <vector>

#include "common/evaluator.hpp"
#include "common/scenario.hpp"

namespace redoubt {

/// One size at one site.
struct Option {
  Warehouse warehouse;
  double fixed_cost = 0;
  double capacity = 0;
  double failure_probability = 0;
  const double* operating_cost = nullptr;  ///< Per unit, by product.
};

/// What may be built at one site. With no sizes, nothing.
struct SiteChoice {
  std::vector<SizeId> sizes;
  std::optional<SizeId> forced;  ///< One of `sizes`; constraint (13).
};
using SiteChoices = IndexedVector<SiteId, SiteChoice>;

/// What may be built and what it costs, with the scenario's rules worked in. The solvers, the
/// exported models and the pooled simulator read this and not the rules. The evaluator and
/// `resolve_network` read the rules, and so check it. A copy may be narrowed or changed; the
/// scenario must outlive it.
struct CompiledProblem {
  /// With `keep`, those warehouses are built and no others.
  explicit CompiledProblem(const Scenario& source,
                           const std::optional<std::vector<Warehouse>>& keep = {});

  const Option& option(Warehouse warehouse) const {
    return options[warehouse.site][warehouse.size];
  }
  /// The largest among the site's options.
  double failure_probability(SiteId site) const;

  double quantity(DemandId demand) const { return scenario.demands()[demand].quantity; }
  double total_quantity() const { return scenario.total_demand(); }
  /// These three are per unit. Without a lane, transport costs an unlimited amount.
  double transport(SiteId site, DemandId demand) const {
    return scenario.transport_cost(site, demand).value_or(unlimited);
  }
  double operating(Warehouse warehouse, DemandId demand) const {
    return option(warehouse).operating_cost[scenario.demands()[demand].product.value()];
  }
  double shortage_cost(DemandId demand) const {
    return scenario.shortage_cost(scenario.demands()[demand].product);
  }
  double unit_cost(Warehouse warehouse, DemandId demand) const {
    return operating(warehouse, demand) + transport(warehouse.site, demand);
  }

  /// The sites that may be built and have a lane to `demand`.
  std::vector<SiteId> sites_reaching(DemandId demand) const;
  /// Leaves each site its size with the most capacity, which is all that feasibility needs.
  CompiledProblem roomiest() const;

  const Scenario& scenario;  ///< For names.
  IndexedVector<SiteId, IndexedVector<SizeId, Option>>
      options;  ///< Also those that may not be built.
  SiteChoices choices;
  std::optional<std::size_t> max_warehouses;
  std::vector<DemandId> demands;  ///< Those above 0. The others need no lane and no assignment.
};

/// A demand of 0 costs nothing, but is listed with its two nearest warehouses where it has two.
/// Then puts the assignments in order.
void complete_design(const CompiledProblem& problem, Design& design);

/// The formula cost of a design that a solver holds to be feasible. Throws Error if it is not.
double confirmed_cost(const Scenario& scenario, const Design& design, CapacityRule rule);

}  // namespace redoubt
