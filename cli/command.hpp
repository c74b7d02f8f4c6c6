#pragma once

#include <functional>
#include <string>
#include <vector>

#include "cli/terminal.hpp"
#include "study/jobs/jobs.hpp"

namespace redoubt::cli {

enum class Exit {
  done = 0,
  violation = 1,
  bad_input = 2,
  no_design = 3,
  failure = 4,
  interrupted = 130,
};

/// One argument of a command: "SCENARIO" is positional and required, "--gap" is an option.
struct Parameter {
  std::string name;
  std::string value;  ///< What stands for its value in the help; empty for a flag or a positional.
  std::string help;
  std::string alias = {};  ///< Such as "-o".
  bool required = false;
  bool repeatable = false;
  std::string key = {};  ///< Its name in the request, if that is not `name`.
};

/// A subcommand: its arguments, its help, and how it prints the outcome of its job in study/jobs/.
/// Every command also gets --json, which prints the job's JSON document in place of the summary.
struct Command {
  std::string name;
  int order = 0;  ///< Its place in the help.
  std::string summary;
  std::vector<Parameter> parameters;
  std::vector<std::string> examples;
  std::function<void(const study::Outcome&)> print_summary;
  /// Returns the name of the job to run. If this is empty, the job has the command's name.
  std::function<std::string(const study::Request&, Terminal&)> choose_job = {};
};

/// Every command, in the order in which the help lists them.
std::vector<Command> all_commands();

struct Invocation {
  const Command* command;
  study::Request arguments;
};

/// Returns nothing after printing the help or the version. Throws InputError for bad usage.
std::optional<Invocation> parse_command_line(const std::vector<Command>& commands, int argc,
                                             const char* const* argv);

// The parameters that several commands share.
inline const Parameter scenario_parameter{"SCENARIO", "", "Scenario folder or workbook"};
inline const Parameter design_parameter{"DESIGN", "", "Design folder or workbook"};
inline const Parameter threads_parameter{"--threads", "N",
                                         "Threads to use (default: every core that it is granted)"};
inline const Parameter trials_parameter{"--trials", "N", "Trials to draw (default 1e7)"};
inline const Parameter seed_parameter{"--seed", "S", "Seed of the random draws (default 1)"};
inline const Parameter policy_parameter{"--policy", "backup|paper|reroute",
                                        "What ships when warehouses fail (default backup)"};
inline const Parameter hazards_parameter{"--hazards", "FILE",
                                         "Table of regional and common-cause events"};
inline const Parameter method_parameter{
    "--method", "NAME", "exact (default), or the paper's lm, rlm, rlm-star or two-stage"};
inline const Parameter sourcing_parameter{
    "--sourcing", "single|split",
    "single (default): one primary and backup for each demand; split: shares of several"};
inline const Parameter capacity_rule_parameter{
    "--capacity", "expected|n-1",
    "expected (default): the expected load must fit; n-1: so must any one failure"};
inline const Parameter gap_parameter{
    "--gap", "G", "Stop once proven within this share of the optimum (default 0.0001)"};
inline const Parameter time_limit_parameter{"--time-limit", "S",
                                            "Stop after S seconds, with the best design so far"};
inline const Parameter keep_parameter{"--keep", "DESIGN",
                                      "Build this design's warehouses and no others"};
inline const Parameter risk_weight_parameter{
    "--risk-weight", "W", "Minimize (1 - W) * realized mean + W * CVaR (default 0)"};
inline const Parameter risk_level_parameter{
    "--risk-level", "Q", "CVaR is the mean cost of the worst 1 - Q of periods (default 0.95)"};
inline const Parameter max_shortage_parameter{
    "--max-shortage-probability", "P",
    "Limit the shortage probability, the share of periods with a shortage"};
inline const Parameter scale_parameter{
    .name = "--scale",
    .value = "NAME=F",
    .help =
        "What if: multiply demand, failure, transport, fixed, capacity, shortage or hazards by F",
    .repeatable = true};
/// Every command whose first parameter is `scenario_parameter` gets these.
inline const std::vector<Parameter> what_if_parameters{
    scale_parameter,
    {.name = "--open",
     .value = "SITE",
     .help = "What if: this site must be built",
     .repeatable = true},
    {.name = "--close",
     .value = "SITE",
     .help = "What if: nothing stands at this site",
     .repeatable = true}};
inline const Parameter effort_parameter{
    "--effort", "E", "Search for the least realized cost E times as long (default 1)"};
inline const Parameter result_files_parameter{
    "FILE.h5", "", "Result files; the first is the main design", "", true, true, "files"};
/// The options that say how `simulate` and `compare` sample their trials.
inline const std::vector<Parameter> sampling_parameters{
    trials_parameter,
    seed_parameter,
    policy_parameter,
    hazards_parameter,
    {"--periods", "H", "Periods in a trial, whose cost is their sum (default 1)"},
    {"--demand-cv", "C", "Lognormal demand with this coefficient of variation"},
    {"--demand-correlation", "R", "Share of that noise that all branches have in common"},
    {"--demand-history", "", "Draw each period's demand from the dated order lines"}};

inline Parameter output_parameter(std::string value, std::string help, bool required = true) {
  return {"--output", std::move(value), std::move(help), "-o", required};
}

}  // namespace redoubt::cli
