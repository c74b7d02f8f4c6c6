#pragma once

#include <string>

#include "cli/command.hpp"
#include "cli/json.hpp"
#include "common/scenario.hpp"
#include "optimize/method.hpp"

// What the paper's methods add to solver_summary.hpp: model sizes and relaxed answers.

namespace redoubt::cli {

/// `{variables, binary, constraints}`, and the same in words.
Json model_size_json(const optimize::mip::ModelSize& size);
std::string describe_model_size(const optimize::mip::ModelSize& size);

/// `solver_json` with `method`, the rest of MethodResult, and `assumptions`.
Json method_json(const Scenario& scenario, optimize::Method method,
                 const optimize::MethodResult& result);

/// Where the exit code is 3, the verdict is left for the caller to put on standard error.
void print_method_summary(const Scenario& scenario, optimize::Method method,
                          const optimize::MethodResult& result);

/// As `solver_exit`, but RLM* is done once it has a relaxed solution.
Exit method_exit(optimize::Method method, const optimize::MethodResult& result);

}  // namespace redoubt::cli
