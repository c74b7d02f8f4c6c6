#include <fmt/core.h>

#include <filesystem>

#include "cli/inputs.hpp"
#include "cli/interrupt.hpp"
#include "cli/optimizer/options.hpp"
#include "cli/optimizer/summary.hpp"
#include "cli/simulation/options.hpp"
#include "common/errors.hpp"
#include "optimize/solve.hpp"

namespace redoubt::cli {
namespace {

void require_room_for_design(const std::filesystem::path& destination) {
  std::error_code ignored;
  const bool is_file = destination.has_extension() && !is_directory(destination, ignored);
  require_room_in(is_file ? absolute(destination, ignored).parent_path() : destination);
}

std::vector<Parameter> realized_parameters() {
  return {risk_weight_parameter, risk_level_parameter, max_shortage_parameter,
          hazards_parameter,     seed_parameter,       effort_parameter};
}

Exit optimize_formula(const Arguments& arguments) {
  for (const Parameter& parameter : realized_parameters()) {
    if (arguments.has(parameter.name)) {
      throw InputError(fmt::format("{} has no part in the formula cost; add --objective realized",
                                   parameter.name));
    }
  }
  const optimize::Method method = solver_method(arguments);
  const bool has_output = arguments.has("--output");
  if (!has_output && !arguments.has("--export") && method != optimize::Method::rlm_star) {
    throw InputError("--output is required: give -o DESIGN, or --export FILE for the model alone");
  }
  Scenario scenario = load_scenario(arguments);
  optimize::Options options = solver_options(arguments, scenario);
  const std::string output = has_output ? arguments.text("--output") : "";
  if (has_output) require_room_for_design(output);
  std::optional<Design> known;
  if (arguments.has("--known-optimum"))
    known = load_design(arguments.text("--known-optimum"), scenario);

  ProgressLine progress;
  watch_search(options, progress);
  std::optional<study::ExportedModel> exported;
  if (arguments.has("--export")) {
    const std::string& path = arguments.text("--export");
    const bool pairs =
        arguments.choice<bool>("--formulation", {{"compact", false}, {"pairs", true}});
    exported = {path, pairs ? optimize::export_pair_model(path, scenario, options)
                            : optimize::export_model(path, scenario, method, options)};
    if (!arguments.json())
      print_paragraph(fmt::format("Wrote {}: {}.", path, describe_model_size(exported->size)));
  }
  if (!has_output && exported) {
    arguments.json() ? print_json(study::method_document(scenario, method, nullptr, "", exported))
                     : print_assumptions(scenario);
    return interrupted() ? Exit::interrupted : Exit::done;
  }
  explain_long_search(options, progress);
  optimize::MethodResult result = known ? optimize::solve_checked(scenario, *known, options)
                                        : optimize::solve(scenario, method, options);
  progress.clear();
  result.reason = with_flags(result.reason);

  if (result.design) write_design(output, scenario, *result.design);
  if (arguments.json()) {
    print_json(study::method_document(scenario, method, &result, output, exported));
  } else {
    print_method_summary(scenario, method, result);
    print_assumptions(scenario);
    if (result.design) print_paragraph(fmt::format("Wrote {}.", output));
  }
  // RLM* is done once it has a relaxed solution.
  return method == optimize::Method::rlm_star && result.relaxation && !interrupted()
             ? Exit::done
             : end_search(result);
}

Exit optimize_realized(const Arguments& arguments) {
  if (solver_method(arguments) != optimize::Method::exact || arguments.has("--export")) {
    throw InputError(fmt::format(
        "--objective realized cannot take {}: the linear models know only the formula cost",
        arguments.has("--export") ? "--export" : "--method " + arguments.text("--method")));
  }
  if (!arguments.has("--output")) throw InputError("--output is required: give -o DESIGN");
  const std::string& output = arguments.text("--output");
  Scenario scenario = load_scenario(arguments);
  optimize::RealizedOptions options = realized_options(arguments, scenario);
  require_room_for_design(output);

  ProgressLine progress;
  watch_search(options, progress);
  explain_long_search(options, progress);
  optimize::RealizedResult result = optimize::solve_realized(scenario, options);
  result.reason = with_flags(result.reason);
  progress.clear();

  if (result.design) write_design(output, scenario, *result.design);
  if (arguments.json()) {
    print_json(study::realized_document(scenario, options.goal, result, output));
  } else {
    print_realized_summary(scenario, options.goal, result);
    print_assumptions(scenario);
    if (result.design) print_paragraph(fmt::format("Wrote {}.", output));
  }
  return end_search(result);
}

Exit run_optimize(const Arguments& arguments) {
  const bool realized =
      arguments.choice<bool>("--objective", {{"formula", false}, {"realized", true}});
  if (arguments.has("--known-optimum") &&
      (realized || solver_method(arguments) != optimize::Method::exact))
    throw InputError("--known-optimum checks only the exact method, on the formula cost");
  if (arguments.has("--formulation") &&
      (!arguments.has("--export") || solver_method(arguments) != optimize::Method::exact))
    throw InputError("--formulation says which model of the exact method --export writes");
  return realized ? optimize_realized(arguments) : optimize_formula(arguments);
}

}  // namespace

Command optimize_command() {
  std::vector<Parameter> parameters{
      scenario_parameter,
      output_parameter("DESIGN", "Design to write", false),
      method_parameter,
      sourcing_parameter,
      capacity_rule_parameter,
      gap_parameter,
      time_limit_parameter,
      keep_parameter,
      {"--export", "FILE", "Write the model as .mps or .lp; without -o, do not solve it"},
      {"--formulation", "compact|pairs",
       "For --export. pairs is tighter, and suits branches with few lanes"},
      {"--known-optimum", "DESIGN", "To debug the exact method: fail if it cuts this design off"},
      threads_parameter,
      {"--objective", "formula|realized",
       "formula (default): the cost on paper; realized: what failures really cost, for which the "
       "options below are"}};
  for (const Parameter& parameter : realized_parameters()) parameters.push_back(parameter);
  return {"optimize",
          40,
          "Find the design with the least cost, and prove how close to it that is",
          parameters,
          {"redoubt optimize scenarios/canada -o cheapest",
           "redoubt optimize scenarios/canada --capacity n-1 --time-limit 10 -o sturdy",
           "redoubt optimize scenarios/canada --objective realized --risk-weight 0.5 -o safe",
           "redoubt optimize scenarios/canada --keep cheapest --sourcing split -o reassigned",
           "redoubt optimize scenarios/canada --method lm --export canada-lm.mps"},
          run_optimize};
}

}  // namespace redoubt::cli
