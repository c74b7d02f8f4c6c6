#include <fmt/core.h>

#include "cli/scenario_words.hpp"
#include "cli/simulation/text.hpp"

namespace redoubt::cli {
namespace {

void print_validation(const study::Outcome& outcome) {
  const auto& [scenario, formula_cost, verdict, seed] = std::get<study::ValidateOutcome>(outcome);
  print_checks(verdict.validation);
  fmt::print("\n");
  print_paragraph(verdict_sentence(verdict.validation));
  print_paragraph(gap_sentence(formula_cost, verdict.gap));
  print_notices(scenario);
}

Exit validate_exit_code(const study::Outcome& outcome) {
  return std::get<study::ValidateOutcome>(outcome).verdict.validation.passed ? Exit::done
                                                                             : Exit::violation;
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
          print_validation,
          validate_exit_code};
}

}  // namespace redoubt::cli
