#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/scenario_data.hpp"

// Mistakes that leave every cell valid, and show only in the scenario as a whole.

namespace redoubt::io {

/// A likely mistake, and the site, branch, size or product that it is about.
struct PlausibilityIssue {
  std::string cause;
  bool serious;  ///< A problem, unless check_plausibility is off; otherwise a warning.
  std::optional<SiteId> site = {};
  std::optional<BranchId> branch = {};
  std::string label = {};  ///< The name of a size or product.
};

/// Sites, branches, sizes and products that are really a spreadsheet's totals.
std::vector<PlausibilityIssue> totals_rows(const ScenarioData& data);

/// Sites and branches that lie far from the rest, and seem to have latitude and longitude swapped,
/// a longitude of the wrong sign, or 0, 0 for missing coordinates.
std::vector<PlausibilityIssue> misplaced_coordinates(const ScenarioData& data);

/// A message such as `the branches "Ash", "Elm", "Oak" and 4 more have no demand`.
std::string without_demand(std::string_view kind, const std::vector<std::string>& names);

bool has_transport_rate(const ScenarioData& data);

/// Sites and branches that no lane reaches, sites without a size, and products without demand.
std::vector<PlausibilityIssue> unusable_items(const ScenarioData& data);

}  // namespace redoubt::io
