#pragma once

#include <functional>
#include <string>
#include <vector>

#include "common/scenario.hpp"

namespace redoubt::optimize {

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

/// The data after all steps of the relaxation.
ScenarioData without_rule(ScenarioData data, const RuleRelaxation& relaxation);

}  // namespace redoubt::optimize
