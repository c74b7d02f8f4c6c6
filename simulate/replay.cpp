#include "simulate/replay.hpp"

#include <fmt/core.h>

#include "common/errors.hpp"
#include "simulate/run/parallel_runner.hpp"

namespace redoubt::simulate {
namespace {

/// The total demand in one column of the tile, in units of the products.
double demand_in(const Model& model, const DemandTile& tile, std::size_t column) {
  if (model.options.demand_history) return model.history[tile.history_period(column)].demand;
  double demand = 0;
  for (std::size_t branch = 0; branch < model.branch_demand.size(); ++branch)
    demand += model.branch_demand[branch] * tile.multiple(branch, column);
  return demand;
}

}  // namespace

ReplayedTrial replay_trial(const Scenario& scenario, const Design& design, const Options& options,
                           std::uint64_t trial) {
  const Model model(scenario, resolve_network(scenario, design), options);
  if (trial >= options.trials) {
    throw InputError(
        fmt::format("there is no trial {} in a run of trials 0 to {}", trial, options.trials - 1));
  }
  ReplayedTrial replayed;
  Workers one({.threads = 1});
  ParallelRunner(model, one)
      .run({trial, trial + 1}, {trial, {&replayed.cost, 1}, {&replayed.unserved, 1}});

  FailureSampler sampler(scenario, model.failures(options.hazards), options);
  sampler.sample(Schedule(options).chunk_at({trial, trial + 1}));
  DemandTile tile(scenario, options);
  const auto pricer = make_pricer(model);
  Outcome outcome;
  for (std::uint64_t period = 0; period < options.periods; ++period) {
    ReplayedPeriod& shown = replayed.periods.emplace_back();
    shown.demand = scenario.total_demand();
    if (options.demand_varies()) {
      const std::uint64_t in_run = trial * options.periods + period;
      pricer->use_demand_of(in_run, tile);
      shown.demand = demand_in(model, tile, in_run % tile_periods);
    }
    sampler.decode(sampler.state(period), shown.outages);
    pricer->price(shown.outages, outcome);
    shown.cost = outcome.cost;
    shown.unserved = outcome.unserved;
  }
  return replayed;
}

}  // namespace redoubt::simulate
