#include <fmt/core.h>

#include <filesystem>

#include "cli/command.hpp"

namespace redoubt::cli {

std::string local_or_bundled(const Parameter& parameter, const std::string& value) {
  namespace fs = std::filesystem;
  const std::string& kind = parameter.value.empty() ? parameter.name : parameter.value;
  const bool is_input = parameter.name == "--hazards" || parameter.name == "--data" ||
                        (parameter.name != "--output" &&
                         (kind.starts_with("SCENARIO") || kind.starts_with("DESIGN")));
  std::error_code error;
  if (!is_input || !value.starts_with("scenarios/") || fs::exists(value, error)) return value;
  const fs::path program = fs::read_symlink("/proc/self/exe", error);
  const fs::path bundled =
      (program.parent_path() / REDOUBT_DATA_FROM_PROGRAM / value).lexically_normal();
  if (error || !fs::exists(bundled, error)) return value;
  fmt::print(stderr, "Using {}\n", bundled.string());
  return bundled.string();
}

}  // namespace redoubt::cli
