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

/// Without a design, these leave the verdict to `end_search`.
void print_method_summary(const Scenario& scenario, optimize::Method method,
                          const optimize::MethodResult& result);
void print_realized_summary(const Scenario& scenario, const optimize::RiskGoal& goal,
                            const optimize::RealizedResult& result);

/// Names the study's report, or its folder in a build without one, and then the `other_files`.
void print_written(const study::Study& study, std::string_view other_files);

/// 130 after Ctrl-C. Else 3 without a design, with the verdict on standard error. Else 0.
Exit end_search(const optimize::Result& result);

}  // namespace redoubt::cli
