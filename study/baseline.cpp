#include "study/baseline.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/errors.hpp"
#include "common/format.hpp"
#include "common/policy.hpp"
#include "common/stopwatch.hpp"
#include "optimize/exact/exact.hpp"
#include "optimize/realized/starts.hpp"
#include "study/parameters.hpp"

namespace redoubt::study {
namespace {

/// Gives each unassigned demand its cheapest warehouse and, if `with_backups`, the second cheapest
/// as backup, ignoring capacity. Returns how many demands it assigned.
std::size_t assign_cheapest(const Scenario& scenario, bool with_backups, Design& design) {
  const CompiledProblem problem(scenario, design.warehouses);
  IndexedVector<DemandId, bool> assigned(scenario.demands().size(), false);
  for (const Assignment& assignment : design.assignments) assigned[assignment.demand] = true;
  std::size_t count = 0;
  for (const DemandId demand : problem.demands) {
    if (assigned[demand]) continue;
    std::vector<std::pair<double, SiteId>> offers;
    for (const Warehouse warehouse : design.warehouses) {
      if (const double cost = problem.unit_cost(warehouse, demand); cost < unlimited)
        offers.emplace_back(cost, warehouse.site);
    }
    if (offers.empty())
      throw InputError("none of its warehouses can ship to " + scenario.demand_name(demand));
    std::ranges::sort(offers);
    design.assignments.push_back({demand, offers[0].second});
    if (with_backups && offers.size() > 1) design.assignments.back().backup = offers[1].second;
    ++count;
  }
  return count;
}

/// Today's network with an assignment for every demand.
Baseline completed(const Scenario& scenario, const Design& given) {
  Baseline baseline{given};
  const auto has_backup = [](const Assignment& assignment) {
    return assignment.backup.has_value();
  };
  const bool with_backups =
      given.assignments.empty() || std::ranges::any_of(given.assignments, has_backup);
  try {
    const std::size_t count = assign_cheapest(scenario, with_backups, baseline.today);
    resolve_network(scenario, baseline.today);
    if (count == 0) return baseline;
    baseline.assigned = fmt::format(
        "The baseline {} assigned to its cheapest warehouse, whether or not that has room.",
        given.assignments.empty() ? "lists only its warehouses, so each branch was"
                                  : "leaves out " + counted(count, "demand") + ", so each was");
  } catch (const InputError& error) {
    throw InputError(fmt::format("the baseline: {}", error.what()));
  }
  return baseline;
}

bool builds_at(const Design& design, SiteId site) {
  return std::ranges::count(design.warehouses, site, &Warehouse::site) > 0;
}

/// Applies `edit` to each site that `today` lacks and `needs_edit` selects. Nothing if none does.
std::optional<Scenario> with_absent_sites_edited(const Scenario& scenario, const Design& today,
                                                 const std::function<bool(SiteId)>& needs_edit,
                                                 void (*edit)(Site&)) {
  std::optional<ScenarioData> data;
  for (const SiteId site : scenario.sites().ids()) {
    if (!needs_edit(site) || builds_at(today, site)) continue;
    if (!data) data = scenario.data();
    edit(data->sites[site]);
  }
  if (!data) return std::nullopt;
  return edited(scenario, std::move(*data));
}

}  // namespace

std::vector<std::string> closed_sites(const Scenario& scenario, const Design& design) {
  std::vector<std::string> names;
  for (const SiteId site : scenario.sites().ids()) {
    if (scenario.sites()[site].existing_size && !builds_at(design, site))
      names.push_back(scenario.sites()[site].name);
  }
  return names;
}

std::optional<Scenario> scenario_for_baseline(const Scenario& scenario, const Design& today) {
  const auto may_be_emptied = [&](SiteId site) {
    return scenario.sites()[site].existing_size &&
           scenario.sites()[site].status != SiteStatus::as_it_is;
  };
  return with_absent_sites_edited(scenario, today, may_be_emptied,
                                  [](Site& site) { site.existing_size.reset(); });
}

std::optional<Scenario> without_closing_costs(const Scenario& scenario, const Design& today) {
  const auto costs_to_close = [&](SiteId site) { return scenario.cost_if_closed(site) != 0; };
  return with_absent_sites_edited(scenario, today, costs_to_close, [](Site& site) {
    site.build_cost = site.land_cost = site.resale_value = 0;
    site.closing_cost = site.closing_outlay = 0;
  });
}

Baseline study_baseline(const Scenario& scenario, const Design& given,
                        const optimize::RealizedOptions& options) {
  const Stopwatch watch;
  Baseline baseline = completed(scenario, given);
  optimize::RealizedOptions kept = options;
  kept.keep = given.warehouses;
  std::ranges::sort(*kept.keep);
  kept.effort = std::min(parameters::reassignment_effort * options.effort,
                         optimize::RealizedOptions::max_effort);
  kept.on_progress = {};
  const auto with_time = [&](double share) -> optimize::RealizedOptions& {
    kept.time_limit = share * watch.left_of(options.time_limit);
    return kept;
  };
  const std::optional<KeptRules> rules =
      rules_kept_by(scenario, baseline.today, with_time(parameters::kept_rules_share));
  if (!rules) return baseline;
  if (given.assignments.empty() && scenario.total_demand() > 0) {
    optimize::Options plain = with_time(parameters::first_assignment_share);
    plain.capacity = CapacityRule::expected;
    if (auto cheapest =
            optimize::solve_exact(CompiledProblem(rules->scenario, kept.keep), plain).design) {
      baseline.today = std::move(*cheapest);
      baseline.assigned =
          "The baseline lists only its warehouses, so its branches were assigned for it, at the "
          "least formula cost.";
    }
  }
  kept.capacity = rules->capacity;
  kept.starts = {baseline.today};
  if (!optimize::realized::is_allowed(rules->scenario, kept, baseline.today))
    kept.starts.push_back(rules->example);
  baseline.reassigned =
      optimize::solve_again(rules->scenario, with_time(parameters::reassignment_share))
          .design.value_or(rules->example);
  return baseline;
}

}  // namespace redoubt::study
