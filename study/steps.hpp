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

/// Fills `study.results`. After a stop, with few trials.
void simulate_designs(const Scenario& scenario, const Options& options, Study& study);

/// The same plan, which announces each case as a stage. `options` must outlive it.
SensitivityPlan announcing_cases(const Options& options, SensitivityPlan plan);

}  // namespace redoubt::study
