#include <fmt/core.h>

#include "cli/summaries/summaries.hpp"

namespace redoubt::cli {
namespace {

void print_validation(const study::Outcome& outcome) {
  const auto& [scenario, formula_cost, verdict, seed] = std::get<study::ValidateOutcome>(outcome);
  Rows rows{{"Term", "", "Expected", "Sampled", "Std error", "z", ""}};
  for (const simulate::Check& check : verdict.validation.checks) {
    std::string name = check.name;
    if (!check.warehouse) std::ranges::replace(name, '_', ' ');
    rows.push_back({name, check.equation, format_amount(check.expected),
                    format_amount(check.observed), format_amount(check.std_error),
                    fmt::format("{:+.2f}", check.z), check.passed ? "ok" : "FAILED"});
  }
  print_table(rows, "lrrrrrl");
  fmt::print("\n");
  print_paragraph(verdict_sentence(verdict.validation));
  print_paragraph(realized_excess_sentence(formula_cost, verdict.gap));
  print_notices(scenario);
}

}  // namespace

Command validate_command() {
  const std::string start = "redoubt validate scenarios/canada scenarios/designs/canada-cheapest";
  return {"validate",
          80,
          "Test the formula cost against simulation, and show what it leaves out",
          {scenario_parameter,
           design_parameter,
           trials_parameter,
           seed_parameter,
           {"--claim", "COST", "Test this figure in place of the formula's total"},
           threads_parameter},
          {start, start + " --claim 4111606"},
          print_validation};
}

}  // namespace redoubt::cli
