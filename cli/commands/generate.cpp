#include <fmt/format.h>

#include "cli/summaries/summaries.hpp"
#include "optimize/instances/generator.hpp"

namespace redoubt::cli {

Command generate_command() {
  return {"generate",
          150,
          "Make up a seeded scenario of any size",
          {output_parameter("SCENARIO", "Scenario to write"),
           {"--kind", "KIND",
            fmt::format("One of {} (default: the first)",
                        fmt::join(optimize::scenario_kind_names, ", "))},
           {"--sites", "N", "Candidate sites (default 34)"},
           {"--branches", "N", "Branches (default 158)"},
           {"--products", "N", "Products (default 1)"},
           {"--seed", "S", "The same seed gives the same scenario (default 1)"}},
          {"redoubt generate --seed 7 -o invented",
           "redoubt generate --sites 300 --branches 5000 -o large"},
          print_written_scenario};
}

}  // namespace redoubt::cli
