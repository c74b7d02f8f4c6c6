#pragma once

#include "cli/arguments.hpp"
#include "common/scenario_data.hpp"

namespace redoubt::cli {

/// Writes a scenario that a command has made to --output, and says so, in JSON if asked.
void write_and_announce(const Arguments& arguments, const ScenarioData& data);

}  // namespace redoubt::cli
