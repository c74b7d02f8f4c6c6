#include "study/requests/simulations.hpp"

#include <fmt/core.h>

#include "common/errors.hpp"
#include "study/requests/inputs.hpp"

namespace redoubt::study {

Policy chosen_policy(const Request& request) {
  return request.choice<Policy>(
      "policy",
      {{"backup", Policy::backup}, {"paper", Policy::paper}, {"reroute", Policy::reroute}});
}

std::optional<std::uint64_t> chosen_trials(const Request& request, std::uint64_t periods) {
  return request.count("trials", 1, simulate::max_sampled_periods / periods);
}

simulate::Options simulation_options(const Request& request, Scenario& scenario) {
  simulate::Options options{.policy = chosen_policy(request)};
  options.periods = request.count("periods", 1, simulate::max_periods).value_or(1);
  options.precision = request.number("precision", {.max = 1, .above_min = true});
  const std::uint64_t most_trials = simulate::max_sampled_periods / options.periods;
  options.trials = chosen_trials(request, options.periods)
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
