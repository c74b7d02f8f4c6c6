#include <fmt/core.h>

#include "cli/summaries/summaries.hpp"
#include "study/requests/options.hpp"

namespace redoubt::cli {
namespace {

std::string choose_optimize_job(const study::Request& arguments, Terminal& /*terminal*/) {
  const study::SearchKind kind = study::chosen_search(arguments);
  if (arguments.has("--output")) return "optimize";
  if (arguments.has("--export")) return "export_model";
  if (kind.method == optimize::Method::rlm_star) return "optimize";  // It gives no design to write.
  throw InputError(fmt::format("--output is required: give -o DESIGN{}",
                               kind.is_realized ? "" : ", or --export FILE for the model alone"));
}

}  // namespace

Command optimize_command() {
  return {
      "optimize",
      40,
      "Find the design with the least cost, and prove how close to it that is",
      {scenario_parameter,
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
       effort_parameter},
      {"redoubt optimize scenarios/canada -o cheapest",
       "redoubt optimize scenarios/canada --capacity n-1 --time-limit 10 -o sturdy",
       "redoubt optimize scenarios/canada --objective realized --risk-weight 0.5 -o safe",
       "redoubt optimize scenarios/canada --keep cheapest --sourcing split -o reassigned",
       "redoubt optimize scenarios/canada --method lm --export canada-lm.mps"},
      print_optimization,
      choose_optimize_job};
}

}  // namespace redoubt::cli
