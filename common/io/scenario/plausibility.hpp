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

/// Places far from the rest that would lie among them if latitude and longitude changed places, or
/// if the longitude changed sign.
std::vector<PlausibilityIssue> misplaced_coordinates(const ScenarioData& data);

/// `the branches "Ash", "Elm", "Oak" and 4 more have no demand`.
std::string without_demand(std::string_view kind, const std::vector<std::string>& names);

bool has_transport_rate(const ScenarioData& data);

/// Places that no lane reaches, sites without a size, and products without demand.
std::vector<PlausibilityIssue> unusable_items(const ScenarioData& data);

}  // namespace redoubt::io
