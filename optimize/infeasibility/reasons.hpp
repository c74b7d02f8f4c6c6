#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/model/compiled_problem.hpp"
#include "common/scenario.hpp"
#include "optimize/options.hpp"

// Why a scenario has no design, in sentences with the user's names and numbers.

namespace redoubt::optimize {

/// Why the warehouses in `options.keep` break the scenario's rules, if they do.
std::optional<std::string> keep_conflict(const Scenario& scenario, const Options& options);

/// Why the problem has no design, if simple counts and sums prove that. Takes time linear in sites
/// times demands. A problem that passes these checks may still have no design.
std::optional<std::string> structural_reason(const CompiledProblem& problem,
                                             const Options& options);

/// The time limit for one attempt to explain why there is no design.
constexpr double explanation_seconds = 20;

/// Whether the problem has a design. Returns nothing if the exact method uses up `seconds` or
/// `max_work` before it can tell.
std::optional<bool> has_design(const CompiledProblem& problem, Options options, double seconds,
                               double max_work = unlimited);

/// Explains an infeasible scenario by its conflicting business rules, and the smallest changes
/// found to allow a design. Returns nothing if it has no such rules, or is infeasible without them.
std::optional<std::string> conflict_reason(const Scenario& scenario, const Options& options);

/// Explains an infeasible scenario by the extra capacity, or the higher max_warehouses, that it
/// needs even without its business rules. If stopped or out of time, it reports what it has found.
std::string elastic_reason(const Scenario& scenario, const Options& options);

/// How one rule can be relaxed. Each step allows all that the one before does, and the last gives
/// the rule up.
struct RuleRelaxation {
  std::string rule;  ///< With its value, as in "max_distance of 500 km".
  std::size_t steps = 1;
  /// Applies the step with the given number, counted from 1.
  std::function<void(ScenarioData&, std::size_t)> relax;
  /// Describes the rule after so many steps, as in "a max_distance of 640 km".
  std::function<std::string(std::size_t)> describe;
  /// For a rule that is set place by place, the names of those sites or branches. Step k then lifts
  /// the rule at `owners[k - 1]` only, and `describe` gives the words before the names.
  std::vector<std::string> owners = {};
};

/// A relaxation for each business rule that the scenario uses and that can rule out a design.
std::vector<RuleRelaxation> rule_relaxations(const Scenario& scenario);
/// The relaxations of max_warehouses and of the need for backups. These two are not business rules,
/// but often conflict with them.
std::vector<RuleRelaxation> model_relaxations(const Scenario& scenario);

/// The data after steps 1 to `steps` of the relaxation.
ScenarioData relaxed_by(ScenarioData data, const RuleRelaxation& relaxation, std::size_t steps);
inline ScenarioData without_rules(ScenarioData data, std::span<const RuleRelaxation> rules) {
  for (const RuleRelaxation& rule : rules) data = relaxed_by(std::move(data), rule, rule.steps);
  return data;
}

}  // namespace redoubt::optimize
