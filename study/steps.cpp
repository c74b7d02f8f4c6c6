#include "study/steps.hpp"

#include <fmt/core.h>

#include "common/errors.hpp"
#include "common/stopwatch.hpp"
#include "simulate/run/inputs.hpp"
#include "simulate/simulate.hpp"
#include "study/baseline.hpp"
#include "study/parameters.hpp"

namespace redoubt::study {
namespace {

/// Simulates today's network without any charge for the existing sites that it lacks. The results
/// carry the digest of `scenario`, so that a report compares them with those of the other designs.
simulate::Results simulate_today(const Scenario& scenario, const Design& today,
                                 const simulate::Options& options,
                                 const simulate::Control& control) {
  const std::optional<Scenario> uncharged = without_closing_costs(scenario, today);
  simulate::Results results =
      run_simulation(uncharged ? *uncharged : scenario, today, options, control);
  std::erase_if(results.network.value().existing,
                [](const simulate::ExistingRow& row) { return !row.warehouse; });
  if (uncharged) {
    std::ranges::find(results.inputs, simulate::scenario_input, &simulate::RunInput::name)->value =
        simulate::scenario_digest(scenario);
  }
  return results;
}

}  // namespace

optimize::RealizedOptions begin_search(const Options& options, double default_seconds,
                                       std::string_view stage) {
  if (options.on_stage) options.on_stage(stage);
  optimize::RealizedOptions search = options.search;
  if (search.time_limit == unlimited) search.time_limit = default_seconds;
  return search;
}

simulate::SolverRecord solver_record(std::string method, std::string goal,
                                     const optimize::Result& result,
                                     const optimize::Options& options) {
  return {std::move(method),
          std::move(goal),
          std::string(optimize::status_name(result.status)),
          result.objective,
          result.bound,
          result.gap(),
          optimize::search_conditions(options)};
}

void simulate_designs(const Scenario& scenario, const Options& options, Study& study) {
  const optimize::RealizedOptions& search = options.search;
  const auto simulate_all = [&](std::uint64_t trials, const simulate::Control& control) {
    study.results.clear();
    for (StudiedDesign& one : study.designs) {
      const Stopwatch watch;
      const simulate::Options sampling{
          .trials = trials, .seed = search.seed, .hazards = search.goal.hazards};
      study.results.push_back(one.is_todays
                                  ? simulate_today(scenario, one.design, sampling, control)
                                  : run_simulation(scenario, one.design, sampling, control));
      one.simulation_seconds = watch.seconds();
      if (!one.is_todays || search.capacity == CapacityRule::expected) continue;
      study.results.back().violations.clear();  // A simulation does not know of n-1.
      for (Violation& broken : evaluate(scenario, one.design, search.capacity).violations)
        study.results.back().violations.push_back(std::move(broken.message));
    }
  };
  try {
    simulate_all(options.trials, {search.threads, search.should_stop, options.on_trials});
  } catch (const Interrupted&) {
    simulate_all(std::min(options.trials, parameters::trials_after_stop), {search.threads});
  }
  if (stop_requested(search.should_stop)) study.status = optimize::Status::interrupted;
}

SensitivityPlan announcing_cases(const Options& options, SensitivityPlan plan) {
  if (options.on_stage) {
    plan.on_case = [&options](std::size_t done, std::size_t all) {
      options.on_stage(fmt::format("Case {} of {}", done + 1, all));
    };
  }
  return plan;
}

}  // namespace redoubt::study
