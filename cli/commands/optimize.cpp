#include <fmt/core.h>

#include "cli/inputs.hpp"
#include "cli/interrupt.hpp"
#include "cli/optimizer/options.hpp"
#include "cli/optimizer/summary.hpp"
#include "common/errors.hpp"

namespace redoubt::cli {
namespace {

Exit run_optimize(const Arguments& arguments) {
  study::Optimization job(arguments);
  const bool has_output = arguments.has("--output"),
             relaxes = job.method == optimize::Method::rlm_star;
  if (!has_output && !arguments.has("--export") && !relaxes) {
    throw InputError(fmt::format("--output is required: give -o DESIGN{}",
                                 job.is_realized ? "" : ", or --export FILE for the model alone"));
  }
  Scenario scenario = load_scenario(arguments);
  job.prepare(scenario);
  ProgressLine progress;
  watch_search(job.options, progress);
  job.export_model();
  if (job.exported && !arguments.json())
    print_paragraph(
        fmt::format("Wrote {}: {}.", job.exported->path, describe_model_size(job.exported->size)));
  if (!has_output && job.exported) {
    arguments.json() ? print_json(job.document()) : print_notices(scenario);
    return interrupted() ? Exit::interrupted : Exit::done;
  }
  explain_long_search(job.options, progress);
  optimize::Result& result = job.solve();
  progress.clear();
  result.reason = with_flags(result.reason);

  if (arguments.json()) {
    print_json(job.document());
  } else {
    job.realized ? print_realized_summary(scenario, job.options.goal, *job.realized)
                 : print_method_summary(scenario, job.method, job.by_formula.value());
    if (const std::string conditions = optimize::search_conditions(job.options);
        result.design && !conditions.empty())
      print_paragraph(fmt::format("The bound and the gap hold among designs that {}.", conditions));
    print_notices(scenario);
    if (result.design) print_paragraph(fmt::format("Wrote {}.", arguments.text("--output")));
  }
  // RLM* is done once it has a relaxed solution.
  return relaxes && job.by_formula.value().relaxation && !interrupted() ? Exit::done
                                                                        : end_search(result);
}

}  // namespace

Command optimize_command() {
  const std::vector<Parameter> parameters{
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
       "formula (default): the formula cost; realized: the realized cost, to which the "
       "options below apply"},
      risk_weight_parameter,
      risk_level_parameter,
      max_shortage_parameter,
      hazards_parameter,
      seed_parameter,
      effort_parameter};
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
