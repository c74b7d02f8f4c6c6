#include "study/requests/options.hpp"

#include <fmt/core.h>

#include "common/errors.hpp"
#include "study/requests/inputs.hpp"
#include "study/steps.hpp"

namespace redoubt::study {

using optimize::Method;

optimize::RealizedOptions search_options(const Request& request, Scenario& scenario) {
  using optimize::Sourcing;
  optimize::RealizedOptions options;
  options.sourcing = request.choice<Sourcing>(
      "sourcing", {{"single", Sourcing::single}, {"split", Sourcing::split}});
  options.capacity = chosen_capacity_rule(request);
  options.gap = request.number("gap", {.max = 1, .below_max = true}).value_or(options.gap);
  options.time_limit = request.number("time_limit", {.above_min = true}).value_or(unlimited);
  options.threads = request.threads();
  if (request.has("keep")) {
    const io::Input& input = request.input("keep");
    options.keep = io::warehouses_from(input, scenario, notice_sink_for(request, scenario, input));
  }
  optimize::RiskGoal& goal = options.goal;
  goal.risk_weight = request.number("risk_weight", {.max = 1}).value_or(goal.risk_weight);
  goal.risk_level =
      request.number("risk_level", {.max = 1, .below_max = true}).value_or(goal.risk_level);
  options.max_shortage_probability = request.number("max_shortage_probability", {.max = 1});
  goal.hazards = load_hazards(request, scenario);
  options.seed = request.count("seed").value_or(options.seed);
  const Range efforts{.max = optimize::RealizedOptions::max_effort, .above_min = true};
  options.effort = request.number("effort", efforts).value_or(options.effort);
  return options;
}

void require_baseline_elsewhere(const Request& request) {
  const std::filesystem::path folder = request.text("output");
  const StudiedDesign copy = design_with_role(simulate::DesignRole::today);
  std::error_code absent;
  if (!request.has("baseline") || request.input("baseline").held ||
      exists(folder / copy.file, absent) ||
      !equivalent(folder / copy.folder, request.text("baseline"), absent))
    return;
  throw InputError(
      fmt::format("{}: that is where the run writes its copy; move it, or choose another {}",
                  request.spelled("baseline"), request.spelled("output")));
}

CapacityRule chosen_capacity_rule(const Request& request) {
  return request.choice<CapacityRule>(
      "capacity", {{"expected", CapacityRule::expected}, {"n-1", CapacityRule::n_minus_1}});
}

SearchKind chosen_search(const Request& request) {
  std::vector<std::pair<std::string, Method>> methods;
  for (const Method one :
       {Method::exact, Method::lm, Method::rlm, Method::rlm_star, Method::two_stage})
    methods.emplace_back(optimize::method_name(one), one);
  const Method method = request.choice("method", methods);
  const bool is_realized =
      request.choice<bool>("objective", {{"formula", false}, {"realized", true}});
  const bool exact = method == Method::exact, exports = request.has("export");
  const std::string realized_objective = request.spelled("objective", "realized");
  if (request.has("known_optimum") && (is_realized || !exact))
    throw InputError(request.spelled("known_optimum") +
                     " checks only the exact method, on the formula cost");
  if (request.has("formulation") && (!exports || !exact)) {
    throw InputError(fmt::format("{} says which model of the exact method {} writes",
                                 request.spelled("formulation"), request.spelled("export")));
  }
  if (is_realized && (exports || !exact)) {
    throw InputError(fmt::format(
        "{} cannot take {}: the linear models know only the formula cost", realized_objective,
        exports ? request.spelled("export") : request.spelled("method", request.text("method"))));
  }
  for (const char* name :
       {"risk_weight", "risk_level", "max_shortage_probability", "hazards", "seed", "effort"}) {
    if (is_realized || !request.has(name)) continue;
    throw InputError(fmt::format("{} has no part in the formula cost; add {}",
                                 request.spelled(name), realized_objective));
  }
  return {method, is_realized};
}

Options study_options(const Request& request, Scenario& scenario) {
  Options options{
      search_options(request, scenario),
      request.count("trials", 1, simulate::max_sampled_periods).value_or(Options().trials)};
  if (request.has("baseline")) {
    const io::Input& input = request.input("baseline");
    options.baseline =
        io::baseline_from(input, scenario, notice_sink_for(request, scenario, input));
  }
  options.brief_sensitivity = !request.has("no_sensitivity");
  if (request.has("output")) {
    require_baseline_elsewhere(request);
    require_writable(request.text("output"));
  }
  return options;
}

Policy chosen_policy(const Request& request) {
  return request.choice<Policy>(
      "policy",
      {{"backup", Policy::backup}, {"paper", Policy::paper}, {"reroute", Policy::reroute}});
}

simulate::Options simulation_options(const Request& request, Scenario& scenario) {
  simulate::Options options{.policy = chosen_policy(request)};
  options.periods = request.count("periods", 1, simulate::max_periods).value_or(1);
  options.precision = request.number("precision", {.max = 1, .above_min = true});
  const std::uint64_t most_trials = simulate::max_sampled_periods / options.periods;
  options.trials = request.count("trials", 1, most_trials)
                       .value_or(options.precision ? most_trials : options.trials);
  options.seed = request.count("seed").value_or(options.seed);
  options.keep_trials = request.count("keep_trials").value_or(options.keep_trials);
  options.demand_cv = request.number("demand_cv", {.max = simulate::max_demand_cv}).value_or(0);
  options.demand_correlation = request.number("demand_correlation", {.max = 1}).value_or(0);
  if (options.demand_correlation > 0) request.require_with("demand_correlation", "demand_cv");
  options.demand_history = request.has("demand_history");
  options.probability_draws =
      request.count("probability_draws", 2, simulate::max_probability_draws).value_or(0);
  if (request.has("shard"))
    std::tie(options.shard, options.shards) = request.part("shard", simulate::max_shards);
  options.hazards = load_hazards(request, scenario);
  return options;
}

simulate::Output simulation_output(const Request& request) {
  simulate::Output output{.label = design_label(request.input("design")),
                          .resume = request.has("resume"),
                          .warn = request.warn};
  output.checkpoint_seconds =
      request.number("checkpoint_every").value_or(output.checkpoint_seconds);
  if (request.has("output")) output.path = request.text("output");
  if (output.path && !output.path->has_filename())
    throw InputError(
        fmt::format("{}: \"{}\" names no file", request.spelled("output"), output.path->string()));
  for (const char* option : {"resume", "shard"}) {
    if (!request.has(option) || output.path) continue;
    throw InputError(fmt::format("{} needs a result file: add {}", request.spelled(option),
                                 request.spelled("output", "FILE.h5")));
  }
  return output;
}

}  // namespace redoubt::study
