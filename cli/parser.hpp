#pragma once

#include <optional>
#include <vector>

#include "cli/command.hpp"

namespace redoubt::cli {

struct Invocation {
  const Command* command;
  Arguments arguments;
};

/// Returns nothing after printing the help or the version. Throws InputError for bad usage.
std::optional<Invocation> parse_command_line(const std::vector<Command>& commands, int argc,
                                             const char* const* argv);

}  // namespace redoubt::cli
