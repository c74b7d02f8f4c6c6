#pragma once

#include "cli/command.hpp"

namespace redoubt::cli {

/// Lets the command take an input such as scenarios/canada from the installed copy, where the
/// current folder has no such path. That makes every example work from anywhere.
Command with_bundled_scenarios(Command command);

}  // namespace redoubt::cli
