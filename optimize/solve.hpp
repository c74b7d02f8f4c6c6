#pragma once

#include <filesystem>

#include "common/scenario.hpp"
#include "optimize/method.hpp"
#include "optimize/options.hpp"

namespace redoubt::optimize {

/// Minimizes the formula cost. A design in the result has passed the evaluator, and an infeasible
/// result has a reason. Throws InputError for options that the method cannot express. The paper's
/// methods, and the search for a reason, run Cbc in a child process.
MethodResult solve(const Scenario& scenario, Method method = Method::exact,
                   const Options& options = {});

/// Runs the exact method with checks for debugging. `known` is a feasible design, ideally optimal.
/// Throws Error as soon as a step of the search wrongly rules `known` out, and InputError if
/// `known` breaks a rule.
MethodResult solve_checked(const Scenario& scenario, const Design& known,
                           const Options& options = {});

/// Writes a model for another solver, as MPS or LP by the path's ending: the paper's model (RLM*
/// for `two_stage`), or for `exact` a compact formulation of M. Throws InputError or WriteError.
mip::ModelSize export_model(const std::filesystem::path& path, const Scenario& scenario,
                            Method method = Method::exact, const Options& options = {});

/// Like `export_model`, but writes the model with a column for each demand, primary and backup.
mip::ModelSize export_pair_model(const std::filesystem::path& path, const Scenario& scenario,
                                 const Options& options = {});

}  // namespace redoubt::optimize
