#include <fmt/core.h>

#include "cli/summaries/summaries.hpp"

namespace redoubt::cli {

Command merge_command() {
  const auto print_merge = [](const study::Outcome& outcome) {
    const auto& merged = std::get<study::SimulateOutcome>(outcome);
    print_simulation(merged.results);
    fmt::print("Wrote {} from {}.\n", merged.path, counted(merged.shards, "shard"));
  };
  return {
      "merge",
      70,
      "Join the shards of a simulation into one result file",
      {{.name = "FILE.h5", .help = "Every shard's result file", .repeatable = true, .key = "files"},
       output_parameter("FILE.h5", "Result file of the whole run"),
       threads_parameter},
      {"redoubt merge shard-1.h5 shard-2.h5 -o results.h5"},
      print_merge};
}

}  // namespace redoubt::cli
