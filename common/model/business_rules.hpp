#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "common/scenario_data.hpp"

namespace redoubt {

/// An optional input that the paper's model lacks, with functions that detect and remove it.
struct BusinessRule {
  std::string_view name;  ///< Of its column, table or setting.
  bool restricts;         ///< Whether it only forbids designs, and changes no cost.
  bool in_paper_models;   ///< Whether the paper's linear models can express it.
  bool (*in_use)(const ScenarioData& data);
  void (*remove)(ScenarioData& data);
};

std::span<const BusinessRule> business_rules();
std::vector<const BusinessRule*> rules_in_use(const ScenarioData& data);

}  // namespace redoubt
