#include <fmt/core.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/json.hpp"
#include "common/io/files.hpp"

namespace redoubt::cli {
namespace {

Exit run_check_command(const Arguments& arguments) {
  const Scenario scenario = read_scenario(arguments.text("SCENARIO"), warn);
  if (arguments.json()) {
    print_json({{"valid", true},
                {"sites", scenario.sites().size()},
                {"branches", scenario.branches().size()},
                {"products", scenario.products().size()},
                {"total_demand", scenario.total_demand()}});
  } else {
    fmt::print("{} sites, {} branches\n", scenario.sites().size(), scenario.branches().size());
  }
  return Exit::done;
}

}  // namespace

Command check_command() {
  return {"check",
          30,
          "List a scenario's problems, or say what was understood and defaulted",
          {scenario_parameter()},
          {"redoubt check scenarios/canada"},
          run_check_command};
}

}  // namespace redoubt::cli
