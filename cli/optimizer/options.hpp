#pragma once

#include <filesystem>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "study/documents.hpp"

// The options of the commands that optimize. One that a command does not declare keeps its default.

namespace redoubt::cli {

optimize::Method solver_method(const Arguments& arguments);
CapacityRule chosen_capacity_rule(const Arguments& arguments);

/// From --sourcing, --capacity, --gap, --time-limit, --threads and --keep.
optimize::Options solver_options(const Arguments& arguments, Scenario& scenario);

/// The same, with --risk-weight, --risk-level, --max-shortage-probability, --hazards, --seed and
/// --effort.
optimize::RealizedOptions realized_options(const Arguments& arguments, Scenario& scenario);

/// Catches a mistyped destination before a long search, and creates nothing. Throws WriteError.
void require_room_in(const std::filesystem::path& destination);

/// Lets Ctrl-C wind the search up, and shows its cost, bound and gap on `line`.
void watch_search(optimize::Options& options, ProgressLine& line);

/// After `watch_search`, for a search that may never end by itself. Without a time limit, it says
/// once where it stands and how to end it.
void explain_long_search(optimize::Options& options, ProgressLine& line);

using Job = std::function<study::Study(const Scenario&, const study::Options&)>;

/// Does `job` as the arguments ask, writes it to --output, and warns of what its results say.
study::Study do_study(const Arguments& arguments, Scenario& scenario, const Job& job);

}  // namespace redoubt::cli
