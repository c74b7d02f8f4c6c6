#include "cli/summaries/summaries.hpp"

namespace redoubt::cli {

Command import_command() {
  return {"import",
          140,
          "Turn a public benchmark file into a scenario",
          {{"FORMAT", "", "orlib or holmberg"},
           {"FILE", "", "Benchmark file"},
           output_parameter("SCENARIO", "Scenario to write"),
           {"--capacity", "C", "Capacity of every site, in place of the file's"}},
          {"redoubt import holmberg p1 -o p1-scenario",
           "redoubt import orlib capa.txt --capacity 8000 -o capa-8000"},
          print_written_scenario};
}

}  // namespace redoubt::cli
