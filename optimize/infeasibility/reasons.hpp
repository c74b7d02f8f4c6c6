#pragma once

#include <optional>
#include <string>

#include "common/model/compiled_problem.hpp"
#include "optimize/options.hpp"

// Why a scenario has no design, in sentences with the user's names and numbers.

namespace redoubt::optimize {

/// Why the kept warehouses break the scenario's own rules, if they do.
std::optional<std::string> keep_conflict(const Scenario& scenario, const Options& options);

/// A reason that counting alone proves, in time linear in sites times demands. Nothing means only
/// that a search is needed.
std::optional<std::string> structural_reason(const CompiledProblem& problem,
                                             const Options& options);

/// An explanation is worth a short wait.
constexpr double explanation_seconds = 20;

/// Whether there is any design; nothing where so many seconds, or so much of the exact method's
/// work, do not tell.
std::optional<bool> has_design(const CompiledProblem& problem, Options options, double seconds,
                               double max_work = unlimited);

/// For a scenario proven to have no design: the business rules that conflict, and the least changes
/// that were shown to give it one. Nothing where it uses none, or has no design without them.
std::optional<std::string> conflict_reason(const Scenario& scenario, const Options& options);

/// For a scenario proven to have no design: the least extra capacity, or the least warehouse limit,
/// that would give it one without its business rules. Honours the time limit and the stop check,
/// and then says what it knows.
std::string elastic_reason(const Scenario& scenario, const Options& options);

}  // namespace redoubt::optimize
