#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "common/evaluator.hpp"
#include "common/scenario.hpp"

namespace redoubt {

/// A warehouse that could be built: one size at one site.
struct Candidate {
  Warehouse warehouse;
  double fixed_cost = 0;
  double capacity = 0;
  double min_throughput = 0;  ///< Of its own demand.
  double failure_probability = 0;
  const double* operating_cost = nullptr;  ///< By product.
  int size_name = 0;  ///< Identifies the size's name, so that sizes can be matched across sites.
};

/// What may be built at one site. If `sizes` is empty, nothing may be built.
struct SiteChoice {
  std::vector<SizeId> sizes;
  std::optional<SizeId> forced;  ///< One of `sizes`; constraint (13).
  bool must_open = false;        ///< Always so where a size is forced.
  double closing_cost = 0;       ///< Paid unless something is built. It may be negative.

  void force(SizeId size) {
    forced = size;
    must_open = true;
  }
};
using SiteChoices = IndexedVector<SiteId, SiteChoice>;

/// The roles that the rules let one site play for one demand.
struct Roles {
  bool primary = false;
  bool backup = false;
  std::uint8_t levels_missed = 0;  ///< How many service levels it misses as the primary.
};

/// A site's transport cost and roles for one demand. The cost is unlimited if it has no role.
struct Link {
  double transport = unlimited;
  Roles roles;
};

/// What may be built and what it costs, with the scenario's rules already applied. The solvers, the
/// exported models and the simulator's pricers read this instead of the rules. The evaluator and
/// `resolve_network` read the rules themselves, and so check it independently. A copy may be
/// changed. The scenario must outlive every copy.
///
/// Quantities here are in units of capacity, and costs are per unit of capacity. Only service
/// levels and unserved demand are counted in the products' own units.
struct CompiledProblem {
  /// With `keep`, those warehouses are built and no others.
  explicit CompiledProblem(const Scenario& source,
                           const std::optional<std::vector<Warehouse>>& keep = {});

  const Candidate& candidate(Warehouse warehouse) const {
    return candidates[warehouse.site][warehouse.size];
  }
  /// The warehouses' fixed costs, plus the closing costs of all other sites.
  double fixed_cost(std::span<const Warehouse> warehouses) const;
  /// The largest failure probability among the site's sizes. The next function gives the smallest.
  double failure_probability(SiteId site) const;
  double min_failure_probability(SiteId site) const;

  double quantity(DemandId demand) const {
    return scenario.demands()[demand].quantity * scenario.capacity_use(demand);
  }
  double total_quantity() const { return total_quantity_; }
  /// All demand in the products' own units, which service levels count.
  double total_units() const { return scenario.total_demand(); }
  /// The number of demands, including those whose quantity is 0.
  std::size_t demand_count() const { return scenario.demands().size(); }
  std::size_t product_count() const { return scenario.products().size(); }
  ProductId product(DemandId demand) const { return scenario.demands()[demand].product; }
  const std::string& site_name(SiteId site) const { return scenario.sites()[site].name; }
  /// How many units of the demand's product fill one unit of capacity.
  double units(DemandId demand) const { return 1 / scenario.capacity_use(demand); }

  /// The inbound plus outbound cost, or unlimited if the site cannot ship the demand at all. Unlike
  /// `link`, it ignores the rules on who may be a primary or a backup.
  double transport(SiteId site, DemandId demand) const;
  double operating(Warehouse warehouse, DemandId demand) const {
    return candidate(warehouse).operating_cost[product(demand).value()];
  }
  double shortage_cost(DemandId demand) const {
    return scenario.shortage_cost(demand) / scenario.capacity_use(demand);
  }
  double unit_cost(Warehouse warehouse, DemandId demand) const {
    return operating(warehouse, demand) + transport(warehouse.site, demand);
  }

  Link link(SiteId site, DemandId demand) const;
  /// Whether the site is near enough to ship the demand when the `reroute` policy plans anew.
  bool may_take_over(SiteId site, DemandId demand) const;
  bool needs_backup(DemandId demand) const;
  /// The sites that may be built and can play some role for `demand`.
  std::vector<SiteId> sites_reaching(DemandId demand) const;
  /// A copy in which each site can have only its size with the most capacity.
  CompiledProblem with_largest_sizes() const;

  const Scenario& scenario;  ///< For the evaluator and for messages.
  IndexedVector<SiteId, IndexedVector<SizeId, Candidate>> candidates;  ///< Allowed or not.
  SiteChoices choices;
  std::optional<std::size_t> stated_min_warehouses;  ///< The setting alone.
  std::size_t min_warehouses = 0;  ///< The setting, raised to 2 if any demand needs a backup.
  std::optional<std::size_t> max_warehouses;
  std::vector<DemandId> demands;  ///< Those above 0. The others need no lane and no assignment.
  /// By service level, the nearest first: the most units whose primary may lie beyond it.
  std::vector<double> max_far_units;
  bool optional_backups = false;  ///< The setting; see `needs_backup` for one demand.
  bool roles_differ = false;      ///< Whether some site may play only one role for some demand.

 private:
  void add_candidates();
  void add_choices(const std::optional<std::vector<Warehouse>>& keep);

  double total_quantity_ = 0;
  std::shared_ptr<std::vector<double>> operating_costs_;  // where they are not the scenario's
};

/// Gives each demand of quantity 0 the cheapest primary and backup that the rules allow, if there
/// are any. Then sorts all assignments by demand.
void complete_design(const CompiledProblem& problem, Design& design);

/// The formula cost of a solver's design, according to the evaluator. Throws Error if the design
/// breaks a rule, and InputError if resale values bring the cost below 0.
double confirmed_cost(const Scenario& scenario, const Design& design, CapacityRule rule);

}  // namespace redoubt
