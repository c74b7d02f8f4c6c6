#include <fmt/core.h>
#include <unistd.h>

#include <filesystem>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/interrupt.hpp"
#include "cli/optimizer/method_summary.hpp"
#include "cli/optimizer/solver_options.hpp"
#include "cli/optimizer/solver_summary.hpp"
#include "common/errors.hpp"
#include "common/io/files.hpp"
#include "optimize/solve.hpp"

namespace redoubt::cli {
namespace {

/// Catches a mistyped destination before a long search, and creates nothing.
void require_room_for_design(const std::filesystem::path& destination) {
  std::error_code ignored;
  std::filesystem::path folder = std::filesystem::absolute(destination, ignored);
  if (folder.has_extension() && !is_directory(folder, ignored)) folder = folder.parent_path();
  while (folder.has_relative_path() && !exists(folder, ignored)) folder = folder.parent_path();
  if (is_directory(folder, ignored) && ::access(folder.c_str(), W_OK) == 0) return;
  throw WriteError(fmt::format("cannot write {}: {} is not a folder that can be written to",
                               destination.string(), folder.string()));
}

/// Returns the JSON keys that describe the file.
Json export_if_asked(const Arguments& arguments, const Scenario& scenario, optimize::Method method,
                     const optimize::Options& options) {
  if (!arguments.has("--export")) return Json::object();
  const std::string& path = arguments.text("--export");
  const auto size = optimize::export_model(path, scenario, method, options);
  if (!arguments.json()) {
    print_paragraph(fmt::format("Wrote {}: {}.", path, describe_model_size(size)));
  }
  return {{"export", {{"path", path}, {"model", model_size_json(size)}}}};
}

Exit run_optimize(const Arguments& arguments) {
  const optimize::Method method = solver_method(arguments);
  const bool has_output = arguments.has("--output");
  if (!has_output && !arguments.has("--export") && method != optimize::Method::rlm_star) {
    throw InputError("--output is required: give -o DESIGN, or --export FILE for the model alone");
  }
  const Scenario scenario = read_scenario(arguments.text("SCENARIO"), warn);
  optimize::Options options = solver_options(arguments, scenario);
  if (has_output) require_room_for_design(arguments.text("--output"));

  ProgressLine progress;
  watch_search(options, progress);
  const Json exported = export_if_asked(arguments, scenario, method, options);
  if (!has_output && !exported.empty()) {
    if (arguments.json()) print_json(exported);
    return interrupted() ? Exit::interrupted : Exit::done;
  }
  const optimize::MethodResult result = optimize::solve(scenario, method, options);
  progress.clear();

  if (result.design) write_design(arguments.text("--output"), scenario, *result.design);
  if (arguments.json()) {
    Json document = method_json(scenario, method, result);
    document["path"] = result.design ? Json(arguments.text("--output")) : Json(nullptr);
    document.update(exported);
    print_json(document);
  } else {
    print_method_summary(scenario, method, result);
    if (result.design) print_paragraph(fmt::format("Wrote {}.", arguments.text("--output")));
  }
  const Exit code = method_exit(method, result);
  if (code == Exit::no_design) {
    std::fflush(stdout);
    fmt::print(stderr, "redoubt: {}\n", solver_verdict(result));
  }
  return code;
}

}  // namespace

Command optimize_command() {
  return {"optimize",
          40,
          "Find the design with the least cost, and prove how close to it that is",
          {scenario_parameter(),
           output_parameter("DESIGN", "Design to write", false),
           method_parameter(),
           sourcing_parameter(),
           capacity_rule_parameter(),
           gap_parameter(),
           time_limit_parameter(),
           keep_parameter(),
           {"--export", "FILE", "Write the model as .mps or .lp; without -o, do not solve it"},
           threads_parameter()},
          {"redoubt optimize scenarios/canada -o cheapest",
           "redoubt optimize scenarios/canada --capacity n-1 --time-limit 10 -o sturdy",
           "redoubt optimize scenarios/canada --keep cheapest --sourcing split -o reassigned",
           "redoubt optimize scenarios/canada --method lm --export canada-lm.mps"},
          run_optimize};
}

}  // namespace redoubt::cli
