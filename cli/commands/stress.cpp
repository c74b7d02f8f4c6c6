#include "cli/simulation/text.hpp"

namespace redoubt::cli {

Command stress_command() {
  const std::string start = "redoubt stress scenarios/canada scenarios/designs/canada-cheapest";
  return {"stress",
          90,
          "Rank failures by what they would cost",
          {scenario_parameter,
           design_parameter,
           policy_parameter,
           {.name = "--fail",
            .value = "SITE",
            .help = "One event with this warehouse down; repeat it for more",
            .repeatable = true},
           {"--worst", "K", "The most expensive events with K warehouses down"},
           {"--top", "N", "List N events (default: all single failures, else 25)"},
           {"--demand-surge", "F", "Multiply all demand by F"},
           {"--hazards", "FILE", "Take each hazard in this table as certain, in turn"},
           {"--hazard", "NAME", "Take only this one"},
           {"--fill-target", "RATE", "Fill rate for the break-even (default 0.99)"},
           threads_parameter},
          {start, start + " --fail Toronto --fail Calgary", start + " --worst 2 --demand-surge 1.2",
           start + " --hazards scenarios/hazards/canada.csv"},
          print_stress};
}

}  // namespace redoubt::cli
