#include "optimize/exact/flat_problem.hpp"

#include <cmath>
#include <map>
#include <numeric>
#include <span>

#include "common/model/assertion.hpp"
#include "optimize/exact/domain.hpp"

namespace redoubt::optimize::exact {
namespace {

/// Adds the sites at which something can be built, with their candidates and risks.
void add_sites(FlatProblem& problem, const CompiledProblem& compiled) {
  std::map<int, int> classes;
  for (const SiteId id : compiled.choices.ids()) {
    const auto& [sizes, forced, must_open, closing_cost] = compiled.choices[id];
    const int first_risk = static_cast<int>(problem.risks.size());
    const int first = problem.candidate_count();
    for (const SizeId size : sizes) {
      FlatCandidate candidate{compiled.candidate({id, size}), problem.site_count()};
      candidate.size_class = classes.emplace(candidate.size_name, classes.size()).first->second;
      candidate.capacity = std::min(candidate.capacity, compiled.total_quantity());
      for (const FlatCandidate& earlier : std::span(problem.candidates).subspan(first)) {
        if (earlier.capacity == candidate.capacity &&
            earlier.failure_probability != candidate.failure_probability)
          candidate.size_class = earlier.size_class;
      }
      candidate.failure_weight = candidate.failure_probability;
      candidate.risk = std::ranges::find(problem.risks.begin() + first_risk, problem.risks.end(),
                                         candidate.failure_weight, &SiteRisk::failure_weight) -
                       problem.risks.begin();
      if (candidate.risk == std::ssize(problem.risks))
        problem.risks.push_back({candidate.site, candidate.failure_weight});
      problem.has_min_throughputs = problem.has_min_throughputs || candidate.min_throughput > 0;
      problem.candidates.push_back(candidate);
    }
    problem.must_open_count += must_open ? 1 : 0;
    if (sizes.empty()) {
      problem.closing_costs += closing_cost;
      continue;
    }
    problem.sites.push_back({first, problem.candidate_count(), must_open,
                             must_open ? 0 : closing_cost, compiled.min_failure_probability(id)});
  }
  problem.size_classes = static_cast<int>(classes.size());
}

/// Adds what each demand pays for going without a backup.
void add_shortage_costs(FlatProblem& problem, const CompiledProblem& compiled) {
  for (const DemandId demand : problem.demand_ids)
    problem.shortage.push_back(compiled.needs_backup(demand) ? no_lane
                                                             : compiled.shortage_cost(demand));
  problem.shortage.resize(problem.padded, 0.0);
}

/// Adds the operating costs by demand. Candidates with the same costs share a row.
void add_operating_costs(FlatProblem& problem, const CompiledProblem& compiled) {
  std::map<std::vector<double>, int> rows;
  for (FlatCandidate& candidate : problem.candidates) {
    const double* costs = candidate.operating_cost;
    const auto [entry, is_new] =
        rows.emplace(std::vector(costs, costs + compiled.product_count()), rows.size());
    candidate.operating_row = entry->second;
    if (!is_new) continue;
    for (const DemandId demand : problem.demand_ids)
      problem.operating_rows.push_back(compiled.operating(candidate.warehouse, demand));
    problem.operating_rows.resize(rows.size() * problem.padded, 0.0);
  }
}

/// The scale for the cap on costs: a simple lower bound on any design's cost, or the smallest
/// positive fixed or shipping cost if that is more.
double cost_scale(const FlatProblem& problem) {
  double smallest = unlimited;
  double min_fixed = unlimited;
  std::vector<double> cheapest(problem.demands, no_lane);
  for (const FlatCandidate& candidate : problem.candidates) {
    min_fixed = std::min(min_fixed, candidate.fixed_cost);
    if (candidate.fixed_cost > 0) smallest = std::min(smallest, candidate.fixed_cost);
    for (int i = 0; i < problem.demands; ++i) {
      const double unit = problem.transport(candidate.site, i) + problem.operating(candidate)[i];
      cheapest[i] = std::min(cheapest[i], unit);
      if (unit > 0) smallest = std::min(smallest, unit * problem.quantity[i]);
    }
  }
  return std::max(smallest,
                  std::inner_product(cheapest.begin(), cheapest.end(), problem.quantity.begin(),
                                     min_fixed + problem.closing_costs));
}

/// Lowers to `cap` each fixed cost, and each cost of a whole demand, that lies above it.
void cap_costs(FlatProblem& problem, double cap) {
  const auto lower = [&](double& cost, double quantity) {
    if (!is_lane(cost) || cost * quantity <= cap) return;
    cost = cap / quantity;
    problem.cost_cap = cap;
  };
  for (FlatCandidate& candidate : problem.candidates) lower(candidate.fixed_cost, 1);
  for (FlatSite& site : problem.sites) lower(site.closing_cost, 1);
  for (Doubles* rows : {&problem.transport_rows, &problem.primary_rows, &problem.operating_rows,
                        &problem.shortage}) {
    for (std::size_t first = 0; first < rows->size(); first += problem.padded) {
      for (int i = 0; i < problem.demands; ++i) lower((*rows)[first + i], problem.quantity[i]);
    }
  }
}

/// Adds each site's closing cost to `closing_costs`, and subtracts it from the fixed costs of the
/// site's candidates, since building there saves it.
void net_closing_costs(FlatProblem& problem) {
  for (const FlatSite& site : problem.sites) problem.closing_costs += site.closing_cost;
  for (FlatCandidate& candidate : problem.candidates)
    candidate.fixed_cost -= problem.sites[candidate.site].closing_cost;
}

/// Sets `min_shipping_cost`, `cost_upper_bound`, `block_min_cost_rows` and `integer_costs`.
void add_cost_ranges(FlatProblem& problem) {
  const auto is_whole = [](double cost) {
    return std::abs(cost) < tolerance::largest_whole &&
           std::abs(cost - std::round(cost)) <= tolerance::whole * std::abs(cost);
  };
  problem.integer_costs = problem.single_sourcing && is_whole(problem.closing_costs);
  problem.block_min_cost_rows.assign(problem.sites.size() * problem.blocks(), no_lane);
  std::vector<double> highest(problem.demands, 0.0);
  std::vector<double> cheapest(problem.demands, no_lane);
  double upper_bound = problem.closing_costs;
  for (const FlatCandidate& candidate : problem.candidates) {
    upper_bound += std::max(0.0, candidate.fixed_cost);
    problem.integer_costs = problem.integer_costs && is_whole(candidate.fixed_cost) &&
                            candidate.failure_probability == 0;
    double* floor = &problem.block_min_cost_rows[std::size_t(candidate.site) * problem.blocks()];
    for (int i = 0; i < problem.demands; ++i) {
      const double unit = problem.transport(candidate.site, i) + problem.operating(candidate)[i];
      if (!is_lane(unit)) continue;
      floor[i / block_size] = std::min(floor[i / block_size], unit);
      highest[i] = std::max(highest[i], unit);
      cheapest[i] = std::min(cheapest[i], unit);
      problem.integer_costs = problem.integer_costs && is_whole(unit * problem.quantity[i]);
    }
  }
  double likeliest = 0;
  for (const SiteRisk& risk : problem.risks) likeliest = std::max(likeliest, risk.failure_weight);
  for (int i = 0; i < problem.demands; ++i) {
    upper_bound += highest[i] * problem.quantity[i];
    if (problem.may_go_short() && is_lane(problem.shortage[i]))
      upper_bound += likeliest * problem.shortage[i] * problem.quantity[i];
    problem.min_shipping_cost += std::min(cheapest[i], highest[i]) * problem.quantity[i];
  }
  problem.cost_upper_bound = upper_bound > 0 ? 1.01 * upper_bound : 1;
}

}  // namespace

FlatProblem flatten(const CompiledProblem& compiled, const Options& options, double min_cost) {
  FlatProblem problem{.single_sourcing = options.sourcing == Sourcing::single,
                      .n_minus_1 = options.capacity == CapacityRule::n_minus_1,
                      .optional_backups = compiled.optional_backups};
  add_sites(problem, compiled);
  problem.min_warehouses =
      static_cast<int>(std::min(compiled.min_warehouses, problem.sites.size() + 1));
  problem.max_warehouses =
      static_cast<int>(std::min(compiled.max_warehouses.value_or(SIZE_MAX), problem.sites.size()));
  add_demands(problem, compiled);
  add_operating_costs(problem, compiled);
  if (problem.optional_backups) add_shortage_costs(problem, compiled);
  find_identical_sites(problem);
  cap_costs(problem, tolerance::cost_range * std::max(min_cost, cost_scale(problem)));
  net_closing_costs(problem);
  add_cost_ranges(problem);
  return problem;
}

bool FlatProblem::allows(const WarehouseSet& set) const {
  int existing = 0;
  double risk = 0;
  for (const int candidate : set) {
    existing += sites[candidates[candidate].site].must_open ? 1 : 0;
    risk += candidates[candidate].failure_probability;
  }
  return existing == must_open_count && std::ssize(set) >= min_warehouses &&
         std::ssize(set) <= max_warehouses && risk >= weighting.min_risk;
}

void make_realized(FlatProblem& problem, const CompiledProblem& compiled, FailureWeights weighting,
                   double upper_bound) {
  problem.weighting = weighting;
  problem.is_realized = true;
  for (SiteRisk& risk : problem.risks)
    risk.failure_weight = std::min(weighting.one * risk.failure_weight, tolerance::nearly_sure);
  for (FlatCandidate& candidate : problem.candidates)
    candidate.failure_weight = problem.risks[candidate.risk].failure_weight;
  problem.shortage.assign(problem.padded, 0.0);
  for (int i = 0; i < problem.demands; ++i) {
    problem.shortage[i] = std::min(compiled.shortage_cost(problem.demand_ids[i]),
                                   tolerance::cost_range * upper_bound / problem.quantity[i]);
  }
  problem.cost_upper_bound = upper_bound;
  problem.integer_costs = false;
}

ProbabilityLevels make_probability_levels(const FlatProblem& problem) {
  std::vector<double> sorted;
  for (const SiteRisk& risk : problem.risks) {
    if (risk.failure_weight > 0) sorted.push_back(risk.failure_weight);
  }
  std::sort(sorted.begin(), sorted.end());

  // Closer together at the low end: reliable sites are built more often, and a mix with 0 is weak.
  ProbabilityLevels levels;
  for (int k = 1; k <= max_levels && !sorted.empty(); ++k) {
    const double quantile = std::pow(double(k) / max_levels, problem.tuning.bound.level_spacing);
    const double level = sorted[std::lround(quantile * static_cast<double>(sorted.size() - 1))];
    if (levels.count == 0 || level > levels.probability[levels.count - 1]) {
      levels.probability[levels.count++] = level;
    }
  }

  for (const SiteRisk& risk : problem.risks) {
    auto& mix = levels.mix.emplace_back();
    const double p = risk.failure_weight;
    if (p == 0) continue;
    int above = 0;
    while (levels.probability[above] < p) ++above;
    const double below = above > 0 ? levels.probability[above - 1] : 0;
    mix[above] = (p - below) / (levels.probability[above] - below);
    if (above > 0) mix[above - 1] = 1 - mix[above];
    REDOUBT_ASSERT(mix[above] > 0 && mix[above] <= 1);
  }
  return levels;
}

}  // namespace redoubt::optimize::exact
