#include <fmt/core.h>

#include "cli/interrupt.hpp"
#include "cli/optimizer/summary.hpp"
#include "cli/scenario_words.hpp"
#include "study/requests/options.hpp"

namespace redoubt::cli {
namespace {

std::string choose_optimize_job(const Arguments& arguments, Terminal& /*terminal*/) {
  const study::SearchKind kind = study::chosen_search(arguments);
  if (arguments.has("--output")) return "optimize";
  if (arguments.has("--export")) return "export_model";
  if (kind.method == optimize::Method::rlm_star) return "optimize";  // It gives no design to write.
  throw InputError(fmt::format("--output is required: give -o DESIGN{}",
                               kind.is_realized ? "" : ", or --export FILE for the model alone"));
}

void print_optimization(const study::Outcome& outcome) {
  const auto& found = std::get<study::OptimizeOutcome>(outcome);
  if (found.realized) print_realized_summary(found.scenario, found.options.goal, *found.realized);
  if (found.by_formula) print_method_summary(found.scenario, found.method, *found.by_formula);
  const bool has_design = found.searched() && found.result().design;
  const std::string conditions = optimize::search_conditions(found.options);
  if (has_design && !conditions.empty())
    print_paragraph("The bound and the gap hold among designs that {}.", conditions);
  print_notices(found.scenario);
  if (has_design) print_paragraph("Wrote {}.", found.path);
}

Exit optimize_exit_code(const study::Outcome& outcome) {
  const auto& found = std::get<study::OptimizeOutcome>(outcome);
  // RLM* is done once it has a relaxed solution.
  const bool needs_no_design = !found.searched() || (found.method == optimize::Method::rlm_star &&
                                                     found.by_formula.value().relaxation);
  if (needs_no_design) return interrupted() ? Exit::interrupted : Exit::done;
  return end_search(found.result());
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
          print_optimization,
          optimize_exit_code,
          choose_optimize_job};
}

}  // namespace redoubt::cli
