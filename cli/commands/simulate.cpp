#include "simulate/simulate.hpp"

#include <fmt/core.h>

#include "cli/inputs.hpp"
#include "cli/simulation/options.hpp"
#include "cli/simulation/text.hpp"
#include "common/errors.hpp"
#include "common/stopwatch.hpp"

namespace redoubt::cli {
namespace {

/// Tasks that cannot share a run may each take a shard of it.
std::unique_ptr<simulate::Team> find_team(const Arguments& arguments) {
  const simulate::Launch launch = simulate::current_launch();
  const bool own_part = arguments.has("--shard") && arguments.text("--shard") != "1/1";
  if (arguments.has("--alone") || (own_part && !launch.can_join))
    return std::make_unique<simulate::Team>();
  try {
    return simulate::join_team();
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{0}. Or give each task a shard, and join them with `redoubt merge shard-*.h5 "
                    "-o results.h5`:\n"
                    "  sh -c 'redoubt simulate ... --shard $(({1} + 1))/{2} -o shard-${1}.h5'\n"
                    "If each task is meant to do a run of its own, add --alone.",
                    error.what(), launch.rank_variable, launch.tasks));
  }
}

Exit run_simulate_command(const Arguments& arguments) {
  const auto team = find_team(arguments);
  const std::string replayed = arguments.has("--replay") ? arguments.text("--replay") : "";
  simulate::require_agreement(simulate::ranks_agree(*team, replayed), "the trial to replay");
  Scenario scenario = load_scenario(
      arguments, team->leads() ? scenario_notices(arguments) : [](const Notice&) {});
  Arguments heard_once = arguments;
  if (!team->leads()) heard_once.warn = [](const std::string&) {};
  const Design design = load_design(heard_once, scenario);
  const simulate::Options options = simulation_options(heard_once, scenario);
  if (arguments.has("--replay")) {
    if (team->leads()) show_replay(arguments, scenario, design, options);
    return Exit::done;
  }

  const simulate::Output output = simulation_output(arguments);
  const Stopwatch watch;
  ProgressLine line;
  const auto results = simulate::simulate_to_file(scenario, design, options, output,
                                                  simulation_control(arguments, line), *team);
  line.clear();
  if (!results) return Exit::done;
  warn_about(arguments, *results);
  if (arguments.json()) {
    print_json(study::results_document(*results, watch.seconds(), scenario.provenance().what_if));
  } else {
    print_simulation(*results);
    if (output.path) fmt::print("Wrote {} in {:.2f} s.\n", output.path->string(), watch.seconds());
  }
  return Exit::done;
}

}  // namespace

Command simulate_command() {
  std::vector<Parameter> parameters{
      scenario_parameter, design_parameter,
      output_parameter("FILE.h5", "Result file; without one, only the summary is printed", false)};
  for (const Parameter& parameter : sampling_parameters()) parameters.push_back(parameter);
  parameters.insert(
      parameters.end(),
      {{"--probability-draws", "M", "Draw all failure probabilities M times over the run"},
       {"--precision", "R",
        "Stop when the realized mean is known within this share, at 95% confidence"},
       {"--keep-trials", "N", "Store the first N trials one by one (default 1e6)"},
       {"--replay", "TRIAL", "Show this one trial, counted from 0, and write nothing"},
       {"--shard", "K/N", "Run only part K of N, for `merge` to join"},
       {"--alone", "", "Do the whole run in this process, though a launcher started several"},
       {"--resume", "", "Go on from the checkpoint of an unfinished run"},
       {"--checkpoint-every", "SECONDS", "Longest time between checkpoints (default 30)"},
       threads_parameter});
  const std::string start = "redoubt simulate scenarios/canada scenarios/designs/canada-cheapest";
  return {"simulate",
          60,
          "Simulate failures, and find a design's realized cost",
          parameters,
          {start + " -o results.h5",
           start + " -o hazards.h5 --hazards scenarios/hazards/canada.csv --policy reroute",
           start + " -o years.h5 --periods 122 --trials 1e5", start + " --replay 17"},
          run_simulate_command};
}

}  // namespace redoubt::cli
