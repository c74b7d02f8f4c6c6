#pragma once

#include <string>
#include <vector>

#include "common/scenario_data.hpp"

namespace redoubt::optimize {

/// Sites A, B, ... that never fail and cost 10 to build, and branches a, b, ... that every site
/// serves at 1 a unit.
inline ScenarioData small_scenario(const std::vector<double>& capacities,
                                   const std::vector<double>& demands) {
  ScenarioData data;
  data.products.emplace_back();
  for (const double capacity : capacities) {
    data.sites.push_back({.name = std::string(1, static_cast<char>('A' + data.sites.size())),
                          .failure_probability = 0.0,
                          .sizes = {Size{"standard", 0, capacity, 10, {0.0}}}});
  }
  for (const double quantity : demands) {
    const BranchId branch(data.branches.size());
    data.branches.push_back({std::string(1, static_cast<char>('a' + branch.value()))});
    data.demands.push_back({branch, ProductId(0), quantity});
    for (const SiteId site : data.sites.ids()) data.lanes.push_back({site, branch, {}, 1});
  }
  return data;
}

}  // namespace redoubt::optimize
