#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "common/io/files.hpp"
#include "simulate/control.hpp"
#include "simulate/options.hpp"

// What the commands that simulate have in common on their way in.

namespace redoubt::cli {

/// --trials, --seed, --policy, --hazards, --periods and the three options for demand.
std::vector<Parameter> sampling_parameters();

Policy chosen_policy(const Arguments& arguments);
/// --trials, for trials of so many periods.
std::optional<std::uint64_t> chosen_trials(const Arguments& arguments, std::uint64_t periods = 1);

/// Reads every simulation option that is present; a command need not offer them all.
simulate::Options simulation_options(const Arguments& arguments, Scenario& scenario,
                                     const WarningSink& warn_about_file = warn);

/// Takes --threads, makes Ctrl-C wind the work up, and shows trials and time left on `line`, which
/// must outlive the work.
simulate::Control simulation_control(const Arguments& arguments, ProgressLine& line);

/// The name of a design's folder or workbook, without the folders above it.
std::string design_label(const std::string& path);

}  // namespace redoubt::cli
