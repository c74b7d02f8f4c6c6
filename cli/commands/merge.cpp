#include <fmt/core.h>

#include "cli/inputs.hpp"
#include "cli/simulation/text.hpp"
#include "common/format.hpp"
#include "common/stopwatch.hpp"
#include "study/requests/simulations.hpp"

namespace redoubt::cli {
namespace {

Exit run_merge_command(const Arguments& arguments) {
  arguments.threads();  // accepted so that scripts can pass it to every command that computes
  const Stopwatch watch;
  const std::vector<std::string> shards = arguments.texts("FILE.h5");
  const std::string& output = arguments.text("--output");
  const simulate::Results results = simulate::merge_shards({shards.begin(), shards.end()}, output);
  for (const Notice& notice : notices_of(results)) {
    if (heads_results(notice.kind)) scenario_notices(arguments)(notice);
  }
  warn_about(arguments, results);
  if (arguments.json()) {
    print_json(study::results_document(results, watch.seconds()));
  } else {
    print_simulation(results);
    fmt::print("Wrote {} from {}.\n", output, counted(shards.size(), "shard"));
  }
  return Exit::done;
}

}  // namespace

Command merge_command() {
  return {"merge",
          70,
          "Join the shards of a simulation into one result file",
          {{.name = "FILE.h5", .help = "Every shard's result file", .repeatable = true},
           output_parameter("FILE.h5", "Result file of the whole run"),
           threads_parameter},
          {"redoubt merge shard-1.h5 shard-2.h5 -o results.h5"},
          run_merge_command};
}

}  // namespace redoubt::cli
