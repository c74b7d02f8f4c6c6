#include "optimize/exact/flat_problem.hpp"

#include <algorithm>
#include <boost/dynamic_bitset.hpp>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <span>

#include "common/assertion.hpp"
#include "optimize/exact/twins.hpp"

namespace redoubt::optimize::exact {
namespace {

void add_sites(FlatProblem& problem, const CompiledProblem& compiled) {
  std::map<std::string, int> classes;
  for (const SiteId id : compiled.choices.ids()) {
    const auto& [sizes, forced] = compiled.choices[id];
    const int first = problem.option_count();
    for (const SizeId size : sizes) {
      const std::string& name = compiled.scenario.sites()[id].sizes[size].name;
      FlatOption option{compiled.option({id, size}), problem.site_count(),
                        classes.emplace(name, classes.size()).first->second};
      option.capacity = std::min(option.capacity, compiled.total_quantity());
      // The bound's levels and outages take one probability for each site.
      REDOUBT_ASSERT(option.failure_probability == compiled.failure_probability(id));
      problem.options.push_back(option);
    }
    problem.existing_sites += forced ? 1 : 0;
    if (!sizes.empty())
      problem.sites.push_back({first, problem.option_count(), compiled.failure_probability(id),
                               compiled.failure_probability(id), forced.has_value()});
  }
  problem.size_classes = static_cast<int>(classes.size());
}

/// Halves `order` again and again between two sites at its far ends, down to single blocks.
void gather_neighbours(const FlatProblem& problem, const std::vector<int>& nearest_site,
                       std::span<int> order) {
  if (order.size() <= block_size) return;
  const auto site_opposite = [&](int site) {
    const double* cost = problem.transport(site);
    return nearest_site[*std::max_element(order.begin(), order.end(),
                                          [cost](int a, int b) { return cost[a] < cost[b]; })];
  };
  const int one_end = site_opposite(nearest_site[order.front()]);
  const int other_end = site_opposite(one_end);
  const double* near = problem.transport(one_end);
  const double* far = problem.transport(other_end);
  std::stable_sort(order.begin(), order.end(), [near, far](int a, int b) {
    return std::pair(near[a] - far[a], near[a]) < std::pair(near[b] - far[b], near[b]);
  });
  const std::size_t half = (order.size() / block_size + 1) / 2 * block_size;
  gather_neighbours(problem, nearest_site, order.first(half));
  gather_neighbours(problem, nearest_site, order.subspan(half));
}

void sort_demands(FlatProblem& problem) {
  if (problem.sites.empty()) return;
  std::vector<int> nearest_site(problem.demands, 0);
  for (int site = 1; site < problem.site_count(); ++site) {
    for (int i = 0; i < problem.demands; ++i) {
      if (problem.transport(site)[i] < problem.transport(nearest_site[i])[i])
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

void add_demands(FlatProblem& problem, const CompiledProblem& compiled) {
  problem.demand_ids = compiled.demands;
  problem.demands = static_cast<int>(problem.demand_ids.size());
  problem.padded = std::max(1, (problem.demands + block_size - 1) / block_size) * block_size;
  problem.total_quantity = compiled.total_quantity();

  for (const Candidate& site : problem.sites) {
    const SiteId id = problem.options[site.first_option].warehouse.site;
    for (const DemandId demand : problem.demand_ids) {
      problem.transport_rows.push_back(std::min(compiled.transport(id, demand), no_lane));
    }
    problem.transport_rows.insert(problem.transport_rows.end(), problem.padded - problem.demands,
                                  no_lane);
  }
  sort_demands(problem);
  for (const DemandId demand : problem.demand_ids)
    problem.quantity.push_back(compiled.quantity(demand));
  problem.quantity.resize(problem.padded, 0.0);
}

/// Options with the same operating costs share a row.
void add_operating_costs(FlatProblem& problem, const CompiledProblem& compiled) {
  std::map<std::vector<double>, int> rows;
  for (FlatOption& option : problem.options) {
    const double* costs = option.operating_cost;
    const auto [entry, is_new] =
        rows.emplace(std::vector(costs, costs + compiled.scenario.products().size()), rows.size());
    option.operating_row = entry->second;
    if (!is_new) continue;
    for (const DemandId demand : problem.demand_ids)
      problem.operating_rows.push_back(compiled.operating(option.warehouse, demand));
    problem.operating_rows.resize(rows.size() * problem.padded, 0.0);
  }
}

void add_scarce_lanes(FlatProblem& problem) {
  std::set<std::pair<std::size_t, boost::dynamic_bitset<>>> lists;  // the shortest first
  for (int i = 0; i < problem.demands; ++i) {
    boost::dynamic_bitset<> sites(problem.sites.size());
    for (int site = 0; site < problem.site_count(); ++site)
      sites[site] = is_lane(problem.transport(site)[i]);
    if (!sites.all()) lists.emplace(sites.count(), sites);
  }
  std::vector<const boost::dynamic_bitset<>*> kept;
  for (const auto& list : lists) {
    const boost::dynamic_bitset<>& sites = list.second;
    if (std::ranges::any_of(kept, [&](auto* shorter) { return shorter->is_subset_of(sites); }))
      continue;
    kept.push_back(&sites);
    std::vector<int>& listed = problem.scarce_lanes.emplace_back();
    for (auto site = sites.find_first(); site != sites.npos; site = sites.find_next(site))
      listed.push_back(static_cast<int>(site));
  }
}

/// What a design costs at least, or else the least cost that is not 0.
double cost_scale(const FlatProblem& problem) {
  double smallest = unlimited;
  double least_fixed = unlimited;
  std::vector<double> cheapest(problem.demands, no_lane);
  for (const FlatOption& option : problem.options) {
    least_fixed = std::min(least_fixed, option.fixed_cost);
    if (option.fixed_cost > 0) smallest = std::min(smallest, option.fixed_cost);
    for (int i = 0; i < problem.demands; ++i) {
      const double unit = problem.transport(option.site)[i] + problem.operating(option)[i];
      cheapest[i] = std::min(cheapest[i], unit);
      if (unit > 0) smallest = std::min(smallest, unit * problem.quantity[i]);
    }
  }
  return std::max(smallest, std::inner_product(cheapest.begin(), cheapest.end(),
                                               problem.quantity.begin(), least_fixed));
}

void cap_costs(FlatProblem& problem, double cap) {
  const auto lower = [&](double& cost, double quantity) {
    if (!is_lane(cost) || cost * quantity <= cap) return;
    cost = cap / quantity;
    problem.cost_cap = cap;
  };
  for (FlatOption& option : problem.options) lower(option.fixed_cost, 1);
  for (Doubles* rows : {&problem.transport_rows, &problem.operating_rows}) {
    for (std::size_t first = 0; first < rows->size(); first += problem.padded) {
      for (int i = 0; i < problem.demands; ++i) lower((*rows)[first + i], problem.quantity[i]);
    }
  }
}

void add_cost_ranges(FlatProblem& problem) {
  const auto is_whole = [](double cost) {
    return cost < tolerance::largest_whole &&
           std::abs(cost - std::round(cost)) <= tolerance::whole * cost;
  };
  problem.whole_costs = problem.single_sourcing;
  problem.block_floor_rows.assign(problem.sites.size() * problem.blocks(), no_lane);
  std::vector<double> highest(problem.demands, 0.0);
  std::vector<double> cheapest(problem.demands, no_lane);
  double ceiling = 0;
  for (const FlatOption& option : problem.options) {
    ceiling += option.fixed_cost;
    problem.whole_costs = problem.whole_costs && is_whole(option.fixed_cost) &&
                          problem.sites[option.site].failure_probability == 0;
    double* floor = &problem.block_floor_rows[std::size_t(option.site) * problem.blocks()];
    for (int i = 0; i < problem.demands; ++i) {
      const double unit = problem.transport(option.site)[i] + problem.operating(option)[i];
      if (!is_lane(unit)) continue;
      floor[i / block_size] = std::min(floor[i / block_size], unit);
      highest[i] = std::max(highest[i], unit);
      cheapest[i] = std::min(cheapest[i], unit);
      problem.whole_costs = problem.whole_costs && is_whole(unit * problem.quantity[i]);
    }
  }
  for (int i = 0; i < problem.demands; ++i) {
    ceiling += highest[i] * problem.quantity[i];
    problem.shipping_floor += std::min(cheapest[i], highest[i]) * problem.quantity[i];
  }
  problem.cost_ceiling = ceiling > 0 ? 1.01 * ceiling : 1;
}

}  // namespace

FlatProblem flatten(const CompiledProblem& compiled, const Options& options, double least_cost) {
  FlatProblem problem;
  problem.single_sourcing = options.sourcing == Sourcing::single;
  problem.n_minus_1 = options.capacity == CapacityRule::n_minus_1;
  add_sites(problem, compiled);
  problem.max_warehouses =
      static_cast<int>(std::min(compiled.max_warehouses.value_or(SIZE_MAX), problem.sites.size()));
  add_demands(problem, compiled);
  add_operating_costs(problem, compiled);
  add_scarce_lanes(problem);
  find_twins(problem);
  cap_costs(problem, tolerance::cost_range * std::max(least_cost, cost_scale(problem)));
  add_cost_ranges(problem);
  return problem;
}

bool FlatProblem::allows(const WarehouseSet& set) const {
  int existing = 0;
  double risk = 0;
  for (const int option : set) {
    existing += sites[options[option].site].must_open ? 1 : 0;
    risk += options[option].failure_probability;
  }
  return existing == existing_sites && std::ssize(set) <= max_warehouses &&
         risk >= weighting.least_risk;
}

void make_realized(FlatProblem& problem, const CompiledProblem& compiled, Weighting weighting,
                   double ceiling) {
  problem.weighting = weighting;
  for (Candidate& site : problem.sites)
    site.down = std::min(weighting.one * site.failure_probability, tolerance::nearly_sure);
  problem.shortage.assign(problem.padded, 0.0);
  for (int i = 0; i < problem.demands; ++i) {
    problem.shortage[i] = std::min(compiled.shortage_cost(problem.demand_ids[i]),
                                   tolerance::cost_range * ceiling / problem.quantity[i]);
  }
  problem.cost_ceiling = ceiling;
  problem.whole_costs = false;
}

}  // namespace redoubt::optimize::exact
