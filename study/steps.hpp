#pragma once

#include "study/study.hpp"

// The steps that `run`, `frontier` and `sensitivity` share.

namespace redoubt::study {

/// Calls `on_stage`, and returns `options.search`, limited to `default_seconds` if it had no limit.
optimize::RealizedOptions begin_search(const Options& options, double default_seconds,
                                       std::string_view stage);

simulate::SolverRecord solver_record(std::string method, std::string goal,
                                     const optimize::Result& result,
                                     const optimize::Options& options);

/// Wraps a design of `run` with the folder and result file names that go with its role.
StudiedDesign design_with_role(simulate::DesignRole role, Design design = {}, std::string aim = "");

/// The folder of the design at this position on a frontier, counted from 0.
std::string frontier_folder(std::size_t position);

/// Simulates `study.designs` into `study.results`. If interrupted, starts over with fewer trials.
void simulate_designs(const Scenario& scenario, const Options& options, Study& study);

/// Returns `plan`, set to report each case to `options.on_stage`. `options` must outlive it.
SensitivityPlan announcing_cases(const Options& options, SensitivityPlan plan);

}  // namespace redoubt::study
