#pragma once

#include "study/study.hpp"

// The steps that `run`, `frontier` and `sensitivity` share.

namespace redoubt::study {

/// Announces the stage, and gives the search's options with a time limit.
optimize::RealizedOptions begin_search(const Options& options, double default_seconds,
                                       std::string_view stage);

simulate::SolverRecord solver_record(std::string method, std::string goal,
                                     const optimize::Result& result,
                                     const optimize::Options& options);

/// A design of `run`, with the folder and the result file that go with its role.
StudiedDesign run_design(simulate::DesignRole role, Design design = {}, std::string aim = "");

/// The folder of the design at this position on a frontier, counted from 0.
std::string frontier_folder(std::size_t position);

/// Fills `study.results`. After an interruption, each simulation has few trials.
void simulate_designs(const Scenario& scenario, const Options& options, Study& study);

/// The same plan, which announces each case as a stage. `options` must outlive it.
SensitivityPlan announcing_cases(const Options& options, SensitivityPlan plan);

}  // namespace redoubt::study
