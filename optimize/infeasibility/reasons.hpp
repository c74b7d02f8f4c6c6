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

/// How one rule can be relaxed. Each step allows all that the one before does, and the last gives
/// the rule up.
struct RuleRelaxation {
  std::string rule;  ///< With its value, as in "max_distance of 500 km".
  std::size_t steps = 1;
  /// Relaxes the rule by so many steps, from 1.
  std::function<void(ScenarioData&, std::size_t)> relax;
  /// Describes the rule after so many steps, as in "a max_distance of 640 km".
  std::function<std::string(std::size_t)> describe;
  /// Where not empty, a step takes the rule from this site or branch alone, and `describe` gives
  /// the words before their names.
  std::vector<std::string> owners = {};
};

/// One for each business rule that the scenario uses and that can rule out a design.
std::vector<RuleRelaxation> rule_relaxations(const Scenario& scenario);
/// Those for the two constraints of model M with which business rules often conflict:
/// max_warehouses, and the need for backups.
std::vector<RuleRelaxation> model_relaxations(const Scenario& scenario);

/// The data after so many steps of the relaxation.
ScenarioData relaxed_by(ScenarioData data, const RuleRelaxation& relaxation, std::size_t steps);
inline ScenarioData without_rules(ScenarioData data, std::span<const RuleRelaxation> rules) {
  for (const RuleRelaxation& rule : rules) data = relaxed_by(std::move(data), rule, rule.steps);
  return data;
}

}  // namespace redoubt::optimize
