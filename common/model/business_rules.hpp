#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "common/scenario_data.hpp"

namespace redoubt {

/// An input that model M does not have.
struct BusinessRule {
  std::string_view name;  ///< Of its column, table or setting.
  bool restricts;         ///< Whether it only takes designs away.
  bool in_paper_models;   ///< Whether those can express it.
  bool (*in_use)(const ScenarioData& data);
  void (*remove)(ScenarioData& data);
};

std::span<const BusinessRule> business_rules();
std::vector<const BusinessRule*> rules_in_use(const ScenarioData& data);

}  // namespace redoubt
