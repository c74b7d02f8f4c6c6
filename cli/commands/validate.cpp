#include <fmt/core.h>

#include "cli/inputs.hpp"
#include "cli/simulation/options.hpp"
#include "cli/simulation/text.hpp"

namespace redoubt::cli {
namespace {

Exit run_validate_command(const Arguments& arguments) {
  Scenario scenario = load_scenario(arguments);
  const Design design = load_design(arguments, scenario);
  ProgressLine line;
  const auto [formula_cost, verdict, seed] =
      study::validate(arguments, scenario, design, simulation_control(arguments, line));
  const auto& [validation, gap] = verdict;
  line.clear();
  if (arguments.json()) {
    print_json(study::validation_document(scenario, formula_cost, validation, gap, seed));
  } else {
    print_checks(validation);
    fmt::print("\n");
    print_paragraph(verdict_sentence(validation));
    print_paragraph(gap_sentence(formula_cost, gap));
    print_notices(scenario);
  }
  return validation.passed ? Exit::done : Exit::violation;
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
          run_validate_command};
}

}  // namespace redoubt::cli
