#include "tests/support/brute_force.hpp"

namespace redoubt::testing {
namespace {

struct Enumeration {
  const Scenario& scenario;
  CapacityRule rule;
  const std::function<void(const Design&, const Evaluation&)>& visit;
  Design design = {};

  void choose_size(std::size_t position) {
    if (position == scenario.sites().size()) {
      const auto limit = scenario.settings().max_warehouses;
      if (!limit || design.warehouses.size() <= *limit) choose_pair(0);
      return;
    }
    const SiteId site(position);
    const auto existing = scenario.sites()[site].existing_size;
    if (!existing) choose_size(position + 1);
    for (const SizeId size : scenario.sites()[site].sizes.ids()) {
      if (existing && *existing != size) continue;
      design.warehouses.push_back({site, size});
      choose_size(position + 1);
      design.warehouses.pop_back();
    }
  }

  /// A cheap early test that spares the evaluator most hopeless designs.
  bool overloaded(const Warehouse& warehouse) const {
    double load = 0;
    for (const Assignment& assignment : design.assignments) {
      const double quantity = scenario.demands()[assignment.demand].quantity;
      if (assignment.primary == warehouse.site) load += quantity;
      if (assignment.backup == warehouse.site) {
        load += quantity * scenario.failure_probability(assignment.primary);
      }
    }
    return load > scenario.capacity(warehouse.site, warehouse.size) * (1 + 1e-6);
  }

  void choose_pair(std::size_t position) {
    if (position == scenario.demands().size()) {
      const Evaluation evaluation = evaluate(scenario, design, rule);
      if (evaluation.feasible()) visit(design, evaluation);
      return;
    }
    const DemandId demand(position);
    for (const Warehouse& primary : design.warehouses) {
      if (!scenario.transport_cost(primary.site, demand)) continue;
      for (const Warehouse& backup : design.warehouses) {
        if (backup.site == primary.site || !scenario.transport_cost(backup.site, demand)) continue;
        design.assignments.push_back({demand, primary.site, backup.site});
        if (!overloaded(primary) && !overloaded(backup)) choose_pair(position + 1);
        design.assignments.pop_back();
      }
    }
  }
};

}  // namespace

void for_each_feasible_design(const Scenario& scenario, CapacityRule rule,
                              const std::function<void(const Design&, const Evaluation&)>& visit) {
  Enumeration{scenario, rule, visit}.choose_size(0);
}

std::optional<double> brute_force_optimum(const Scenario& scenario, CapacityRule rule) {
  std::optional<double> best;
  for_each_feasible_design(scenario, rule, [&](const Design&, const Evaluation& evaluation) {
    if (!best || evaluation.cost.total() < *best) best = evaluation.cost.total();
  });
  return best;
}

}  // namespace redoubt::testing
