#include "cli/bundled_scenarios.hpp"

#include <fmt/core.h>

#include <filesystem>

namespace redoubt::cli {
namespace {

std::string local_or_bundled(const std::string& path) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (!path.starts_with("scenarios/") || fs::exists(path, error)) return path;
  const fs::path program = fs::read_symlink("/proc/self/exe", error);
  const fs::path bundled =
      (program.parent_path() / REDOUBT_DATA_FROM_PROGRAM / path).lexically_normal();
  if (error || !fs::exists(bundled, error)) return path;
  fmt::print(stderr, "Using {}\n", bundled.string());
  return bundled.string();
}

bool names_bundled_kind(const Parameter& parameter) {
  const std::string& kind = parameter.value.empty() ? parameter.name : parameter.value;
  return parameter.name == "--hazards" ||
         (parameter.name != "--output" &&
          (kind.starts_with("SCENARIO") || kind.starts_with("DESIGN")));
}

}  // namespace

Command with_bundled_scenarios(Command command) {
  command.run = [parameters = command.parameters, run = command.run](const Arguments& typed) {
    Arguments::Values values;
    if (typed.json()) values["--json"] = typed.texts("--json");
    for (const Parameter& parameter : parameters) {
      if (!typed.has(parameter.name)) continue;
      values[parameter.name] = typed.texts(parameter.name);
      if (!names_bundled_kind(parameter)) continue;
      for (std::string& path : values[parameter.name]) path = local_or_bundled(path);
    }
    return run(Arguments(std::move(values)));
  };
  return command;
}

}  // namespace redoubt::cli
