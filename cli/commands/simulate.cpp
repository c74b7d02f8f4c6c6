#include <fmt/format.h>

#include "cli/summaries/summaries.hpp"
#include "common/errors.hpp"

namespace redoubt::cli {
namespace {

/// Joins the processes that a launcher such as mpirun started. This process works alone with
/// --alone, or with --shard if the processes cannot be joined.
std::unique_ptr<simulate::Team> find_team(const study::Request& arguments) {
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

/// Joins the other processes, checks that all agree on --replay, and returns the job's name.
std::string choose_simulate_job(const study::Request& arguments, Terminal& terminal) {
  terminal.set_team(find_team(arguments));
  simulate::require_agreement(
      simulate::ranks_agree(terminal.team(), arguments.text_or_empty("--replay")),
      "the trial to replay");
  return arguments.has("--replay") ? "replay" : "simulate";
}

void print_replay(const study::ReplayOutcome& outcome) {
  const auto& [scenario, design, number, trial] = outcome;
  fmt::print("Trial {} costs {} and leaves {} unserved.\n\n", number, format_amount(trial.cost),
             format_amount(trial.unserved));
  Rows rows{{"Period", "Demand", "Cost", "Unserved", "Down"}};
  for (const simulate::ReplayedPeriod& period : trial.periods) {
    std::vector<std::string> down;
    for (const auto [warehouse, left] : period.outages) {
      const std::string& name = scenario.sites()[design.warehouses[warehouse].site].name;
      down.push_back(name + (left > 0 ? " (" + format_percent(left) + " left)" : ""));
    }
    rows.push_back({std::to_string(rows.size()), format_amount(period.demand),
                    format_amount(period.cost), format_amount(period.unserved),
                    fmt::format("{}", fmt::join(down, ", "))});
  }
  print_table(rows, "rrrrl");
  print_notices(scenario);
}

void print_simulation_or_replay(const study::Outcome& outcome) {
  if (const auto* replay = std::get_if<study::ReplayOutcome>(&outcome))
    return print_replay(*replay);
  const auto& found = std::get<study::SimulateOutcome>(outcome);
  print_simulation(found.results);
  if (!found.path.empty()) fmt::print("Wrote {} in {:.2f} s.\n", found.path, found.seconds);
}

}  // namespace

Command simulate_command() {
  std::vector<Parameter> parameters{
      scenario_parameter, design_parameter,
      output_parameter("FILE.h5", "Result file; without one, only the summary is printed", false)};
  parameters.insert(parameters.end(), sampling_parameters.begin(), sampling_parameters.end());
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
          print_simulation_or_replay,
          choose_simulate_job};
}

}  // namespace redoubt::cli
