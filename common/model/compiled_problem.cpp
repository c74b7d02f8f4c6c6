#include "common/model/compiled_problem.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "common/errors.hpp"
#include "common/model/rule_checks.hpp"

namespace redoubt {

CompiledProblem::CompiledProblem(const Scenario& source,
                                 const std::optional<std::vector<Warehouse>>& keep)
    : scenario(source),
      candidates(source.sites().size()),
      choices(candidates.size()),
      stated_min_warehouses(source.settings().min_warehouses),
      min_warehouses(stated_min_warehouses.value_or(0)),
      max_warehouses(source.settings().max_warehouses),
      optional_backups(source.settings().optional_backups) {
  add_candidates();
  add_choices(keep);
  for (const DemandId demand : source.demands().ids()) {
    if (!(quantity(demand) > 0)) continue;
    demands.push_back(demand);
    total_quantity_ += quantity(demand);
    min_warehouses = std::max<std::size_t>(min_warehouses, needs_backup(demand) ? 2 : 1);
  }
  for (const ServiceLevel level : source.data().service)
    max_far_units.push_back((1 - level.share) * source.total_demand());
  roles_differ = source.settings().max_distance || source.settings().max_backup_distance ||
                 std::ranges::any_of(source.branches(), [](const Branch& branch) {
                   return branch.max_distance || branch.fixed_primary || branch.fixed_backup;
                 });
}

void CompiledProblem::add_candidates() {
  std::map<std::string, int> size_names;
  for (const SiteId id : candidates.ids()) {
    for (const SizeId size : scenario.sites()[id].sizes.ids()) {
      const Size& given = scenario.sites()[id].sizes[size];
      candidates[id].push_back({{id, size},
                                scenario.fixed_cost(id, size),
                                given.capacity,
                                given.min_throughput,
                                scenario.failure_probability(id, size),
                                given.operating_cost.data(),
                                size_names.emplace(given.name, size_names.size()).first->second});
    }
  }
  const auto& products = scenario.products();
  if (std::ranges::count(products, 1.0, &Product::capacity_use) == std::ssize(products)) return;
  // The operating costs must be per unit of capacity, so the candidates get converted copies.
  std::size_t count = 0;
  for (const auto& at_site : candidates) count += at_site.size() * products.size();
  operating_costs_ = std::make_shared<std::vector<double>>(count);
  double* next = operating_costs_->data();
  for (auto& at_site : candidates) {
    for (Candidate& one : at_site) {
      for (const ProductId product : products.ids())
        next[product.value()] =
            one.operating_cost[product.value()] / products[product].capacity_use;
      one.operating_cost = next;
      next += products.size();
    }
  }
}

void CompiledProblem::add_choices(const std::optional<std::vector<Warehouse>>& keep) {
  for (const SiteId id : choices.ids()) {
    const Site& site = scenario.sites()[id];
    SiteChoice& choice = choices[id];
    choice.closing_cost = scenario.cost_if_closed(id);
    if (keep || site.status == SiteStatus::closed) continue;
    if (site.existing_size && site.status == SiteStatus::as_it_is)
      choice.force(*site.existing_size);
    for (const SizeId size : site.sizes.ids()) {
      if (choice.forced.value_or(size) == size) choice.sizes.push_back(size);
    }
    choice.must_open = choice.must_open || site.status == SiteStatus::open;
  }
  for (const auto [site, size] : keep.value_or(std::vector<Warehouse>{})) {
    choices[site].sizes = {size};
    choices[site].force(size);
  }
  for (const Branch& branch : scenario.branches()) {
    for (const auto site : {branch.fixed_primary, branch.fixed_backup}) {
      if (site) choices[*site].must_open = true;
    }
  }
}

double CompiledProblem::fixed_cost(std::span<const Warehouse> warehouses) const {
  double cost = 0;
  for (const Warehouse warehouse : warehouses) cost += candidate(warehouse).fixed_cost;
  for (const SiteId site : choices.ids()) {
    if (choices[site].closing_cost != 0 &&
        std::ranges::count(warehouses, site, &Warehouse::site) == 0)
      cost += choices[site].closing_cost;
  }
  return cost;
}

double CompiledProblem::failure_probability(SiteId site) const {
  double largest = 0;
  for (const Candidate& one : candidates[site])
    largest = std::max(largest, one.failure_probability);
  return largest;
}

double CompiledProblem::min_failure_probability(SiteId site) const {
  double least = failure_probability(site);
  for (const Candidate& one : candidates[site]) least = std::min(least, one.failure_probability);
  return least;
}

double CompiledProblem::transport(SiteId site, DemandId demand) const {
  const auto inbound = scenario.inbound_cost(site, scenario.demands()[demand].product);
  if (!inbound) return unlimited;
  return (scenario.transport_cost(site, demand).value_or(unlimited) + *inbound) /
         scenario.capacity_use(demand);
}

Link CompiledProblem::link(SiteId site, DemandId demand) const {
  const double cost = transport(site, demand);
  if (cost == unlimited) return {};
  if (!roles_differ && max_far_units.empty()) return {cost, {true, true}};
  const BranchId id = scenario.demands()[demand].branch;
  const Branch& branch = scenario.branches()[id];
  const double distance = scenario.distance(site, id).value_or(unlimited);
  const auto& levels = scenario.data().service;
  const Roles roles{
      distance <= scenario.max_distance(id).value_or(unlimited) &&
          branch.fixed_primary.value_or(site) == site && branch.fixed_backup != site,
      distance <= scenario.settings().max_backup_distance.value_or(unlimited) &&
          branch.fixed_backup.value_or(site) == site && branch.fixed_primary != site,
      static_cast<std::uint8_t>(
          std::ranges::lower_bound(levels, distance, {}, &ServiceLevel::within) - levels.begin())};
  return roles.primary || roles.backup ? Link{cost, roles} : Link{};
}

bool CompiledProblem::may_take_over(SiteId site, DemandId demand) const {
  const auto limit = scenario.settings().max_backup_distance;
  return !limit ||
         scenario.distance(site, scenario.demands()[demand].branch).value_or(unlimited) <= *limit;
}

bool CompiledProblem::needs_backup(DemandId demand) const {
  return !optional_backups || scenario.branches()[scenario.demands()[demand].branch].fixed_backup;
}

std::vector<SiteId> CompiledProblem::sites_reaching(DemandId demand) const {
  std::vector<SiteId> sites;
  for (const SiteId site : choices.ids()) {
    if (!choices[site].sizes.empty() && link(site, demand).transport < unlimited)
      sites.push_back(site);
  }
  return sites;
}

CompiledProblem CompiledProblem::with_largest_sizes() const {
  CompiledProblem largest = *this;
  for (const SiteId site : choices.ids()) {
    const auto capacity = [&](SizeId size) { return candidates[site][size].capacity; };
    if (!choices[site].sizes.empty())
      largest.choices[site].sizes = {std::ranges::max(choices[site].sizes, {}, capacity)};
  }
  return largest;
}

void complete_design(const CompiledProblem& problem, Design& design) {
  for (const DemandId demand : problem.scenario.demands().ids()) {
    if (problem.quantity(demand) > 0) continue;
    const auto nearest = [&](bool Roles::*role, std::optional<SiteId> taken) {
      std::pair<double, std::optional<SiteId>> best{unlimited, std::nullopt};
      for (const Warehouse warehouse : design.warehouses) {
        if (warehouse.site != taken && problem.link(warehouse.site, demand).roles.*role)
          best = std::min(best, {problem.unit_cost(warehouse, demand), warehouse.site});
      }
      return best.second;
    };
    const auto primary = nearest(&Roles::primary, std::nullopt);
    const auto backup = nearest(&Roles::backup, primary);
    if (primary && (backup || !problem.needs_backup(demand)))
      design.assignments.push_back({demand, *primary, backup});
  }
  std::sort(design.assignments.begin(), design.assignments.end(),
            [](const Assignment& a, const Assignment& b) {
              return std::tie(a.demand, a.primary, a.backup) <
                     std::tie(b.demand, b.primary, b.backup);
            });
}

double confirmed_cost(const Scenario& scenario, const Design& design, CapacityRule rule) {
  const Evaluation evaluation = evaluate(scenario, design, rule);
  require_nonnegative_cost(evaluation.cost.total());
  if (evaluation.feasible()) return evaluation.cost.total();
  throw Error("internal error: the evaluator rejects a design: " +
              evaluation.violations[0].message);
}

}  // namespace redoubt
