#include "tests/support/brute_force.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>
#include <tuple>

namespace redoubt::testing {
namespace {

struct Enumeration {
  const Scenario& scenario;
  CapacityRule rule;
  const std::function<void(const Design&, const Evaluation&)>& visit;
  const double& ceiling;  // designs that cost this much may be passed over
  Design design = {};
  std::map<std::tuple<DemandId, SiteId, std::optional<SiteId>>, bool> forbidden = {};

  void choose_size(std::size_t position) {
    if (position == scenario.sites().size()) {
      const auto limit = scenario.settings().max_warehouses;
      if ((!limit || design.warehouses.size() <= *limit) && sites_are_allowed())
        choose_pair(0, fixed_cost());
      return;
    }
    const SiteId site(position);
    const Site& place = scenario.sites()[site];
    const bool stays = place.existing_size && place.status == SiteStatus::as_it_is;
    if (!stays) choose_size(position + 1);
    for (const SizeId size : scenario.sites()[site].sizes.ids()) {
      if (stays && place.existing_size != size) continue;
      design.warehouses.push_back({site, size});
      choose_size(position + 1);
      design.warehouses.pop_back();
    }
  }

  /// Worked out from the sites' own figures, and not by the scenario's functions.
  double fixed_cost() const {
    const double annuity = amortization_factor(scenario.settings());
    double cost = 0;
    for (const SiteId id : scenario.sites().ids()) {
      const Site& site = scenario.sites()[id];
      const auto price = [&](SizeId size) {
        return (site.build_cost + site.land_cost) * site.sizes[size].area;
      };
      const double spent =
          site.existing_size && scenario.settings().amortization ? price(*site.existing_size) : 0;
      const auto built = std::ranges::find(design.warehouses, id, &Warehouse::site);
      if (built != design.warehouses.end()) {
        cost += annuity * std::max(price(built->size), spent) + site.sizes[built->size].fixed_cost;
      } else if (site.existing_size) {
        cost += annuity * (spent - site.resale_value + site.closing_outlay) + site.closing_cost;
      }
    }
    return cost;
  }

  bool sites_are_allowed() const {
    return std::ranges::none_of(evaluate(scenario, design).violations, [](const Violation& broken) {
      return broken.rule == Rule::status || broken.rule == Rule::min_warehouses ||
             broken.rule == Rule::fixed_primary || broken.rule == Rule::fixed_backup;
    });
  }

  /// Whether the evaluator refuses this assignment whatever the rest of the design is.
  bool is_forbidden(const Assignment& assignment) {
    const auto [known, is_new] =
        forbidden.try_emplace({assignment.demand, assignment.primary, assignment.backup});
    if (!is_new) return known->second;
    for (const Violation& broken :
         evaluate(scenario, {design.warehouses, {assignment}}).violations) {
      if (broken.rule == Rule::products || broken.rule == Rule::max_distance ||
          broken.rule == Rule::max_backup_distance || broken.rule == Rule::fixed_primary ||
          broken.rule == Rule::fixed_backup)
        known->second = true;
    }
    return known->second;
  }

  double down(SiteId site) const {
    return scenario.failure_probability(
        site, std::ranges::find(design.warehouses, site, &Warehouse::site)->size);
  }

  /// A cheap early test that spares the evaluator most hopeless designs.
  bool overloaded(const Warehouse& warehouse) const {
    double load = 0;  // as a backup
    double own = 0;
    double most_diverted = 0;
    for (const Assignment& assignment : design.assignments) {
      const double quantity =
          scenario.demands()[assignment.demand].quantity * scenario.capacity_use(assignment.demand);
      if (assignment.primary == warehouse.site) own += quantity;
      if (assignment.backup == warehouse.site) {
        load += quantity * down(assignment.primary);
        most_diverted = std::max(most_diverted, quantity);
      }
    }
    if (rule == CapacityRule::n_minus_1) load = std::max(load, most_diverted);
    return own + load > scenario.capacity(warehouse.site, warehouse.size) * (1 + 1e-6);
  }

  double unit_cost(const Warehouse& warehouse, DemandId demand) const {
    return scenario.operating_cost(warehouse.site, warehouse.size, demand) +
           *scenario.transport_cost(warehouse.site, demand) +
           scenario.inbound_cost(warehouse.site, scenario.demands()[demand].product).value_or(0);
  }

  void choose_pair(std::size_t position, double spent) {
    if (spent >= ceiling) return;
    if (position == scenario.demands().size()) {
      const Evaluation evaluation = evaluate(scenario, design, rule);
      if (!evaluation.feasible()) return;
      if (std::abs(evaluation.cost.total() - spent) > 1e-9 * std::abs(spent))
        throw std::logic_error("the evaluator's cost is not the one that was added up");
      visit(design, evaluation);
      return;
    }
    const DemandId demand(position);
    for (const Warehouse& primary : design.warehouses) {
      if (!scenario.transport_cost(primary.site, demand)) continue;
      for (const Warehouse& backup : design.warehouses) {
        const bool alone = backup.site == primary.site;
        if (alone ? !scenario.settings().optional_backups
                  : !scenario.transport_cost(backup.site, demand))
          continue;
        design.assignments.push_back(
            {demand, primary.site, alone ? std::nullopt : std::optional(backup.site)});
        const double unit = std::lerp(
            unit_cost(primary, demand),
            alone ? scenario.shortage_cost(demand) : unit_cost(backup, demand), down(primary.site));
        if (!is_forbidden(design.assignments.back()) && !overloaded(primary) &&
            !overloaded(backup)) {
          choose_pair(position + 1, spent + unit * scenario.demands()[demand].quantity);
        }
        design.assignments.pop_back();
      }
    }
  }
};

}  // namespace

void for_each_feasible_design(const Scenario& scenario, CapacityRule rule,
                              const std::function<void(const Design&, const Evaluation&)>& visit) {
  Enumeration{scenario, rule, visit, unlimited}.choose_size(0);
}

std::optional<double> brute_force_optimum(const Scenario& scenario, CapacityRule rule) {
  double best = unlimited;
  const auto keep_best = [&best](const Design&, const Evaluation& evaluation) {
    best = std::min(best, evaluation.cost.total());
  };
  Enumeration{scenario, rule, keep_best, best}.choose_size(0);
  return best < unlimited ? std::optional(best) : std::nullopt;
}

}  // namespace redoubt::testing
