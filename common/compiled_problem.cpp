#include "common/compiled_problem.hpp"

#include <algorithm>
#include <tuple>

#include "common/errors.hpp"

namespace redoubt {

CompiledProblem::CompiledProblem(const Scenario& source,
                                 const std::optional<std::vector<Warehouse>>& keep)
    : scenario(source),
      options(source.sites().size()),
      choices(options.size()),
      max_warehouses(source.settings().max_warehouses) {
  for (const SiteId id : options.ids()) {
    const Site& site = source.sites()[id];
    for (const SizeId size : site.sizes.ids()) {
      options[id].push_back({{id, size},
                             source.fixed_cost(id, size),
                             source.capacity(id, size),
                             source.failure_probability(id),
                             site.sizes[size].operating_cost.data()});
      if (!keep && site.existing_size.value_or(size) == size) choices[id].sizes.push_back(size);
    }
    if (!keep) choices[id].forced = site.existing_size;
  }
  for (const auto [site, size] : keep.value_or(std::vector<Warehouse>{}))
    choices[site] = {{size}, size};
  for (const DemandId demand : source.demands().ids()) {
    if (quantity(demand) > 0) demands.push_back(demand);
  }
}

double CompiledProblem::failure_probability(SiteId site) const {
  double largest = 0;
  for (const Option& one : options[site]) largest = std::max(largest, one.failure_probability);
  return largest;
}

std::vector<SiteId> CompiledProblem::sites_reaching(DemandId demand) const {
  std::vector<SiteId> sites;
  for (const SiteId site : choices.ids()) {
    if (!choices[site].sizes.empty() && transport(site, demand) < unlimited) sites.push_back(site);
  }
  return sites;
}

CompiledProblem CompiledProblem::roomiest() const {
  CompiledProblem roomy = *this;
  for (const SiteId site : choices.ids()) {
    const auto capacity = [&](SizeId size) { return options[site][size].capacity; };
    if (!choices[site].sizes.empty())
      roomy.choices[site].sizes = {std::ranges::max(choices[site].sizes, {}, capacity)};
  }
  return roomy;
}

void complete_design(const CompiledProblem& problem, Design& design) {
  for (const DemandId demand : problem.scenario.demands().ids()) {
    if (problem.quantity(demand) > 0) continue;
    std::vector<std::pair<double, SiteId>> lanes;
    for (const Warehouse warehouse : design.warehouses)
      lanes.emplace_back(problem.unit_cost(warehouse, demand), warehouse.site);
    std::sort(lanes.begin(), lanes.end());
    if (lanes.size() >= 2 && lanes[1].first < unlimited)
      design.assignments.push_back({demand, lanes[0].second, lanes[1].second});
  }
  std::sort(design.assignments.begin(), design.assignments.end(),
            [](const Assignment& a, const Assignment& b) {
              return std::tie(a.demand, a.primary, a.backup) <
                     std::tie(b.demand, b.primary, b.backup);
            });
}

double confirmed_cost(const Scenario& scenario, const Design& design, CapacityRule rule) {
  const Evaluation evaluation = evaluate(scenario, design, rule);
  if (evaluation.feasible()) return evaluation.cost.total();
  throw Error("internal error: the evaluator rejects a design: " +
              evaluation.violations[0].message);
}

}  // namespace redoubt
