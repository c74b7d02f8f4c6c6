#pragma once

#include "cli/arguments.hpp"
#include "common/design.hpp"
#include "common/scenario.hpp"
#include "simulate/options.hpp"

namespace redoubt::cli {

/// Prints the trial that --replay names, as text or as JSON.
void show_replay(const Arguments& arguments, const Scenario& scenario, const Design& design,
                 simulate::Options options);

}  // namespace redoubt::cli
