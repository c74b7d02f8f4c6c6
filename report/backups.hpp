#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <string>

#include "common/format.hpp"

// The demand that has no backup, for the assignments of a design and for those of its results.

namespace redoubt::simulate::report {

/// The share of `total_demand` without a backup. `quantity_of` gives an assignment's units.
template <class Assignments, class Quantity>
double share_without_backup(const Assignments& assignments, Quantity quantity_of,
                            double total_demand) {
  double units = 0;
  for (const auto& assignment : assignments) {
    if (!assignment.backup) units += std::invoke(quantity_of, assignment);
  }
  return units > 0 ? std::min(1.0, units / total_demand) : 0;
}

/// Such as "12% of all units have no backup." Empty for a share of 0.
inline std::string no_backup_sentence(double share) {
  return share > 0 ? fmt::format("{} of all units have no backup.", format_percent(share)) : "";
}

}  // namespace redoubt::simulate::report
