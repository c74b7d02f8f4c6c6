#include <algorithm>
#include <boost/dynamic_bitset.hpp>
#include <numeric>
#include <set>
#include <span>
#include <tuple>

#include "optimize/exact/flat_problem.hpp"

namespace redoubt::optimize::exact {
namespace {

/// Sorts the demands in `order` so that neighbours share a block. Each recursion halves them by
/// which of two far-apart sites is nearer. `nearest_site` is by demand.
void gather_neighbours(const FlatProblem& problem, const std::vector<int>& nearest_site,
                       std::span<int> order) {
  if (order.size() <= block_size) return;
  const auto site_opposite = [&](int site) {
    const double* cost = problem.backup_transport(site);
    return nearest_site[*std::max_element(order.begin(), order.end(),
                                          [cost](int a, int b) { return cost[a] < cost[b]; })];
  };
  const int one_end = site_opposite(nearest_site[order.front()]);
  const int other_end = site_opposite(one_end);
  const double* near = problem.backup_transport(one_end);
  const double* far = problem.backup_transport(other_end);
  std::stable_sort(order.begin(), order.end(), [near, far](int a, int b) {
    return std::pair(near[a] - far[a], near[a]) < std::pair(near[b] - far[b], near[b]);
  });
  const std::size_t half = (order.size() / block_size + 1) / 2 * block_size;
  gather_neighbours(problem, nearest_site, order.first(half));
  gather_neighbours(problem, nearest_site, order.subspan(half));
}

/// Reorders the demands so that each block holds neighbours, which lets the bound skip far blocks.
void sort_demands(FlatProblem& problem) {
  if (problem.sites.empty()) return;
  std::vector<int> nearest_site(problem.demands, 0);
  for (int site = 1; site < problem.site_count(); ++site) {
    for (int i = 0; i < problem.demands; ++i) {
      if (problem.backup_transport(site)[i] < problem.backup_transport(nearest_site[i])[i])
        nearest_site[i] = site;
    }
  }
  std::vector<int> order(problem.demands);
  std::iota(order.begin(), order.end(), 0);
  gather_neighbours(problem, nearest_site, order);

  const auto permute = [&order](auto* row) {
    const std::vector before(row, row + order.size());
    for (std::size_t i = 0; i < order.size(); ++i) row[i] = before[order[i]];
  };
  permute(problem.demand_ids.data());
  for (int site = 0; site < problem.site_count(); ++site) {
    permute(problem.transport_rows.data() + std::size_t(site) * problem.padded);
  }
}

SiteId id_of(const FlatProblem& problem, int site) {
  return problem.candidates[problem.sites[site].first_candidate].warehouse.site;
}

/// Sets a transport cost to `no_lane` where the site may not be that demand's primary, or its
/// backup. Also records how many service levels each site misses for each demand.
void restrict_roles(FlatProblem& problem, const CompiledProblem& compiled) {
  const bool has_service = !compiled.max_far_units.empty();
  if (!compiled.roles_differ && !has_service) return;
  if (compiled.roles_differ) problem.primary_rows = problem.transport_rows;
  if (has_service) problem.service.missed.resize(problem.transport_rows.size());
  for (int site = 0; site < problem.site_count(); ++site) {
    for (int i = 0; i < problem.demands; ++i) {
      const std::size_t at = std::size_t(site) * problem.padded + i;
      const Roles roles = compiled.link(id_of(problem, site), problem.demand_ids[i]).roles;
      if (has_service) problem.service.missed[at] = roles.levels_missed;
      if (!roles.backup) problem.transport_rows[at] = no_lane;
      if (!roles.primary && compiled.roles_differ) problem.primary_rows[at] = no_lane;
    }
  }
}

/// Fills in the service levels, with units scaled as `FlatServiceLevels` says.
void add_service(FlatProblem& problem, const CompiledProblem& compiled) {
  if (compiled.max_far_units.empty() || problem.demands == 0) return;
  FlatServiceLevels& service = problem.service;
  std::set<double> distinct;
  for (const DemandId demand : problem.demand_ids) distinct.insert(compiled.units(demand));
  const double most = *distinct.rbegin();
  for (const double units : distinct) service.unit_classes.push_back(units / most);
  for (const double far : compiled.max_far_units) service.max_far.push_back(far / most);
  service.total = compiled.total_units() / most;
  for (const DemandId demand : problem.demand_ids) {
    service.units.push_back(compiled.units(demand) / most);
    service.unit_class.push_back(
        std::ranges::lower_bound(service.unit_classes, service.units.back()) -
        service.unit_classes.begin());
  }
  service.units.resize(problem.padded, 0.0);
}

/// Adds a covering constraint for each demand and role that only some sites can serve. A constraint
/// that follows from another is left out.
void add_covering_constraints(FlatProblem& problem, const CompiledProblem& compiled) {
  using Sites = boost::dynamic_bitset<>;
  std::set<std::tuple<std::size_t, int, Sites>> lists;  // by length, then by the count needed
  const auto add = [&](const Sites& sites, int needed) {
    if (!sites.all()) lists.emplace(sites.count(), -needed, sites);
  };
  Sites primaries(problem.sites.size()), backups(problem.sites.size());
  for (int i = 0; i < problem.demands; ++i) {
    for (int site = 0; site < problem.site_count(); ++site)
      primaries[site] = is_lane(problem.primary_transport(site)[i]);
    const bool needs_backup = compiled.needs_backup(problem.demand_ids[i]);
    add(primaries, needs_backup && !compiled.roles_differ ? 2 : 1);
    if (!needs_backup || !compiled.roles_differ) continue;
    for (int site = 0; site < problem.site_count(); ++site)
      backups[site] = is_lane(problem.backup_transport(site)[i]);
    add(backups, 1);
    add(primaries | backups, 2);
  }
  std::vector<std::pair<const Sites*, int>> kept;
  for (const auto& list : lists) {
    const Sites& sites = std::get<Sites>(list);
    const int needed = -std::get<int>(list);
    if (std::ranges::any_of(kept, [&](auto shorter) {
          return shorter.second >= needed && shorter.first->is_subset_of(sites);
        }))
      continue;
    kept.emplace_back(&sites, needed);
    CoveringConstraint& listed =
        problem.covering_constraints.emplace_back(CoveringConstraint{{}, needed});
    for (auto site = sites.find_first(); site != sites.npos; site = sites.find_next(site))
      listed.sites.push_back(static_cast<int>(site));
  }
}

}  // namespace

void add_demands(FlatProblem& problem, const CompiledProblem& compiled) {
  problem.demand_ids = compiled.demands;
  problem.demands = static_cast<int>(problem.demand_ids.size());
  problem.padded = std::max(1, (problem.demands + block_size - 1) / block_size) * block_size;
  problem.total_quantity = compiled.total_quantity();

  for (int site = 0; site < problem.site_count(); ++site) {
    for (const DemandId demand : problem.demand_ids) {
      problem.transport_rows.push_back(
          std::min(compiled.transport(id_of(problem, site), demand), no_lane));
    }
    problem.transport_rows.resize(std::size_t(site + 1) * problem.padded, no_lane);
  }
  sort_demands(problem);
  for (const DemandId demand : problem.demand_ids)
    problem.quantity.push_back(compiled.quantity(demand));
  problem.quantity.resize(problem.padded, 0.0);
  restrict_roles(problem, compiled);
  add_service(problem, compiled);
  add_covering_constraints(problem, compiled);
}

}  // namespace redoubt::optimize::exact
