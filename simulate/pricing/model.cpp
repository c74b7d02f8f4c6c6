#include "simulate/pricing/model.hpp"

#include <fmt/core.h>

#include <map>
#include <numeric>
#include <utility>

#include "common/errors.hpp"

namespace redoubt::simulate {
namespace {

void require_option(bool valid, const std::string& message) {
  if (!valid) throw InputError(message);
}

void require_valid_hazard(const Hazard& hazard, std::size_t sites) {
  const auto is_share = [](double value) { return value >= 0 && value <= 1; };
  require_option(is_share(hazard.probability) && is_share(hazard.hit_probability) &&
                     is_share(hazard.capacity_loss) && hazard.duration_periods >= 1 &&
                     hazard.duration_periods <= 10 * max_periods &&
                     std::ranges::is_sorted(hazard.sites) &&
                     (hazard.sites.empty() || hazard.sites.back().value() < sites),
                 fmt::format("the hazard {} has a value out of range", hazard.name));
}

void require_valid_options(const Options& options) {
  require_option(options.periods >= 1 && options.periods <= max_periods,
                 fmt::format("periods must be from 1 to {}", max_periods));
  require_option(options.trials >= 1 && options.trials <= max_sampled_periods / options.periods,
                 fmt::format("trials times periods must be from 1 to {}", max_sampled_periods));
  require_option(options.demand_cv >= 0 && options.demand_cv <= max_demand_cv,
                 fmt::format("the demand's variation must be from 0 to {}", max_demand_cv));
  require_option(options.demand_correlation >= 0 && options.demand_correlation <= 1,
                 "the demand's correlation must be from 0 to 1");
  require_option(options.probability_draws != 1 &&
                     options.probability_draws <= std::min(options.trials, max_probability_draws),
                 fmt::format("probability draws must be from 2 to {}, and no more than the trials",
                             max_probability_draws));
  require_option(options.shard >= 1 && options.shard <= options.shards &&
                     options.shards <= std::min(options.trials, max_shards),
                 fmt::format("a shard K/N needs K from 1 to N, and N at most {} and no more than "
                             "the trials",
                             max_shards));
  if (!options.precision) return;
  require_option(*options.precision > 0, "a precision must be above 0");
  require_option(options.shards == 1, "a shard needs a fixed number of trials, not a precision");
  require_option(options.probability_draws == 0,
                 "probability draws need a fixed number of trials, not a precision");
}

/// Pools the demand by primary and backup.
void build_pools(Model& model) {
  model.first_pool.assign(model.warehouses() + 1, 0);
  model.branch_demand.assign(model.scenario.branches().size(), 0);
  for (Pool& plain : pool_demand(model.problem, model.network)) {
    PricedPool& pool = model.pools.emplace_back(PricedPool{std::move(plain)});
    for (const auto& [branch, part] : std::exchange(pool.branches, {})) {
      pool.rows.push_back(
          {branch.value(),
           {part.quantity, part.primary_cost, part.backup_cost, part.shortage_cost}});
      pool.units.push_back(part.units);
      model.branch_demand[branch.value()] += part.units;
      model.weighs_units = model.weighs_units || part.units != part.quantity;
    }
    ++model.first_pool[pool.primary + 1];
  }
  std::partial_sum(model.first_pool.begin(), model.first_pool.end(), model.first_pool.begin());
}

/// Groups the branches whose demand is spread over the pools in the same shares.
void build_groups(Model& model) {
  using Mix = std::vector<std::pair<std::size_t, double>>;
  std::vector<Mix> mixes(model.branch_demand.size());
  for (std::size_t p = 0; p < model.pools.size(); ++p) {
    for (std::size_t k = 0; k < model.pools[p].rows.size(); ++k) {
      const std::size_t branch = model.pools[p].rows[k].row;
      mixes[branch].emplace_back(p, model.pools[p].units[k] / model.branch_demand[branch]);
    }
  }
  const bool apart = model.options.demand_varies() || model.options.policy == Policy::reroute;
  std::map<Mix, std::size_t> group_of_mix;
  for (const Mix& mix : mixes) {
    const std::size_t group =
        apart ? model.groups : group_of_mix.try_emplace(mix, model.groups).first->second;
    model.group_of_branch.push_back(group);
    if (group < model.groups) continue;
    for (const auto& [pool, share] : mix) model.pools[pool].groups.push_back({group, share});
    ++model.groups;
  }
}

/// Fills `model.history` with each past period's demand by pool, and sets the mean demands to the
/// history's. Throws InputError if there is no usable history.
void build_history(Model& model) {
  const auto& history = model.scenario.provenance().history;
  require_option(model.options.demand_cv == 0,
                 "the demand history has its own variation, so no other can be added");
  require_option(history && history->periods() > 0,
                 "the demand history needs dated lines in the demand table that span a whole "
                 "period, and period_days");
  require_option(!history.value().quantities.empty(),
                 "the demand history is past the limit of 100 million demands times periods");
  const auto periods = static_cast<double>(history->periods());
  std::ranges::fill(model.branch_demand, 0);
  for (std::size_t period = 0; period < history->periods(); ++period) {
    Network then = model.network;
    for (Route& route : then.routes) {
      route.quantity = route.quantity / model.scenario.demands()[route.demand].quantity *
                       history->quantity(route.demand, period);
    }
    HistoryPeriod& pooled = model.history.emplace_back(HistoryPeriod{history->totals[period]});
    for (const Pool& pool : pool_demand(model.problem, then)) {
      pooled.totals.push_back(pool.totals);
      std::vector<IndexedAmount>& groups = pooled.groups.emplace_back();
      for (const auto& [branch, part] : pool.branches) {
        if (part.units > 0) groups.push_back({branch.value(), part.units});
        model.branch_demand[branch.value()] += part.units / periods;
      }
    }
  }
  for (HistoryPeriod& pooled : model.history) {
    for (std::vector<IndexedAmount>& groups : pooled.groups) {
      for (IndexedAmount& part : groups) part.amount /= model.branch_demand[part.index];
    }
  }
  model.mean_demand =
      std::accumulate(history->totals.begin(), history->totals.end(), 0.0) / periods;
}

/// Fills `model.shippers` with the warehouses that may ship each demand under `reroute`. A demand's
/// own primaries and backups are exempt from the limit on distance.
void build_shippers(Model& model) {
  IndexedVector<DemandId, std::vector<std::size_t>> planned(model.scenario.demands().size());
  for (const Route& route : model.network.routes)
    planned[route.demand].insert(planned[route.demand].end(),
                                 {route.primary, route.backup.value_or(route.primary)});
  model.shippers.resize(planned.size());
  for (const DemandId demand : model.shippers.ids()) {
    for (std::size_t w = 0; w < model.warehouses(); ++w) {
      const Warehouse warehouse = model.network.warehouses[w];
      if (!model.problem.may_take_over(warehouse.site, demand) &&
          std::ranges::count(planned[demand], w) == 0)
        continue;
      const double unit_cost = model.problem.unit_cost(warehouse, demand);
      if (unit_cost <= model.problem.shortage_cost(demand))
        model.shippers[demand].push_back({w, unit_cost});
    }
    std::ranges::stable_sort(model.shippers[demand], {}, &Shipper::unit_cost);
  }
}

void require_valid_draws(const Model& model) {
  if (model.options.probability_draws == 0) return;
  const FailureModel failures = model.failures({});
  const double most = model.scenario.settings().failure.max;
  for (std::size_t w = 0; w < model.warehouses(); ++w) {
    require_option(
        most * failures.factors[w].own < 1,
        fmt::format("{}: a drawn probability of up to {} times its failure_factor of {} "
                    "must be below 1",
                    model.scenario.sites()[failures.sites[w]].name, most, failures.factors[w].own));
  }
}

}  // namespace

Model::Model(const Scenario& its_scenario, Network its_network, Options its_options)
    : scenario(its_scenario),
      network(std::move(its_network)),
      options(std::move(its_options)),
      problem(scenario, network.warehouses) {
  require_valid_options(options);
  for (const Hazard& hazard : options.hazards)
    require_valid_hazard(hazard, scenario.sites().size());
  require_valid_draws(*this);
  fixed_cost = problem.fixed_cost(network.warehouses);
  for (std::size_t w = 0; w < warehouses(); ++w) capacity.push_back(candidate(w).capacity);
  build_pools(*this);
  build_groups(*this);
  mean_demand = scenario.total_demand();
  if (options.demand_history) build_history(*this);
  if (options.policy == Policy::reroute) build_shippers(*this);
}

FailureModel Model::mean_failures() const {
  FailureModel model = failures(options.hazards);
  const FailureRange& range = scenario.settings().failure;
  for (std::size_t w = 0; w < warehouses() && options.probability_draws > 0; ++w)
    model.probability[w] = (range.min + range.max) / 2 * model.factors[w].own;
  return model;
}

Options plain_options(const Options& options) {
  return {.trials = options.trials, .seed = options.seed, .keep_trials = 0};
}

bool is_plain(const Options& options) {
  return options.policy == Policy::backup && options.periods == 1 && options.hazards.empty() &&
         !options.demand_varies() && options.probability_draws == 0;
}

}  // namespace redoubt::simulate
