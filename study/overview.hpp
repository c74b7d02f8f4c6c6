#pragma once

#include <set>
#include <string>
#include <vector>

#include "common/scenario.hpp"

namespace redoubt::study {

/// The totals, counts and warnings that `check` works out from a scenario.
struct Overview {
  std::set<std::string> sizes;             ///< The names of all sizes.
  std::size_t existing = 0;                ///< The number of sites with an existing warehouse.
  double capacity = 0;                     ///< With every site at its largest or existing size.
  double load = 0;                         ///< All demand, in units of capacity.
  std::vector<std::string> rules;          ///< The names of the business rules in use.
  std::size_t lanes = 0;                   ///< Pairs of a site and a demand that the rules allow.
  std::size_t listed = 0;                  ///< Lanes that the input lists with a cost.
  std::size_t barred = 0;                  ///< Lanes that the input forbids.
  std::size_t demands_without_backup = 0;  ///< Demands with too few lanes for a primary and backup.
  std::vector<std::string> defaults;       ///< The texts of the notices, also about defaults.
  std::vector<std::string> warnings;       ///< Why no design exists, where that is plain to see.
  std::vector<Notice> notices = {};        ///< `defaults` and `warnings`, the most severe first.
};

Overview overview_of(const Scenario& scenario);

}  // namespace redoubt::study
