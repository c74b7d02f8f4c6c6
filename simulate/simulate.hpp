#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "common/design.hpp"
#include "common/scenario.hpp"
#include "simulate/control.hpp"
#include "simulate/results.hpp"
#include "simulate/run/team.hpp"

namespace redoubt::simulate {

/// Simulates a design, validates its formula cost and stresses it. The results are complete but for
/// `label` and `solver`, and hold all the kept trials; `write_results` stores them. They are the
/// same on any number of threads. Throws InputError and Interrupted.
Results run_simulation(const Scenario& scenario, const Design& design, const Options& options = {},
                       const Control& control = {});

struct Output {
  std::optional<std::filesystem::path> path;  ///< Without one, nothing is written or kept.
  std::string label;
  bool resume = false;  ///< Go on from the checkpoint beside `path`, if there is one.
  double checkpoint_seconds = 30;
  std::function<void(const std::string&)> warn;
};

/// As `run_simulation`, but in bounded memory, with checkpoints, and shared by a team. The leader
/// writes the file and gets the results, with the first of the kept trials; other ranks get
/// nothing. Also throws WriteError. After WriteError or Interrupted, the run can be resumed.
std::optional<Results> simulate_to_file(const Scenario& scenario, const Design& design,
                                        const Options& options, const Output& output,
                                        const Control& control, Team& team);

/// Joins the files of all of a run's shards, in any order, into the file that one process would
/// have written. Throws InputError for missing, repeated or mismatched shards.
Results merge_shards(const std::vector<std::filesystem::path>& shards,
                     const std::filesystem::path& output);

}  // namespace redoubt::simulate
