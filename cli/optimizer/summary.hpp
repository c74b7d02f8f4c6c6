#pragma once

#include <string>

#include "cli/command.hpp"

// What the searches found, in words.

namespace redoubt::cli {

/// Such as "Optimal, proven in 0.05 s."
std::string how_it_ended(const optimize::Result& result);
/// How the search ended, what is proven and how long it took, or why there is no design.
std::string solver_verdict(const optimize::Result& result);
std::string describe_model_size(const optimize::mip::ModelSize& size);

/// If there is no design, these print no verdict, since `end_search` does.
void print_method_summary(const Scenario& scenario, optimize::Method method,
                          const optimize::MethodResult& result);
void print_realized_summary(const Scenario& scenario, const optimize::RiskGoal& goal,
                            const optimize::RealizedResult& result);

/// Names the study's report, or its folder in a build without one, and then the `other_files`.
void print_written(const study::Study& study, std::string_view other_files);

/// The exit code of a search. Without a design, it also prints the verdict on standard error.
Exit end_search(const optimize::Result& result);

}  // namespace redoubt::cli
