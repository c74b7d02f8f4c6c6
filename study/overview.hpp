#pragma once

#include <set>
#include <string>
#include <vector>

#include "common/scenario.hpp"

namespace redoubt::study {

/// What `check` says of a scenario beyond its tables' own figures.
struct Overview {
  std::set<std::string> sizes;
  std::size_t existing = 0;
  double capacity = 0;             ///< With every site at its largest or existing size.
  double load = 0;                 ///< All demand, in units of capacity.
  std::vector<std::string> rules;  ///< The names of the business rules in use.
  std::size_t lanes = 0;           ///< Pairs of a site and a demand that the rules allow.
  std::size_t listed = 0;          ///< Rows or cells of the lanes with a cost.
  std::size_t barred = 0;
  std::size_t demands_without_backup = 0;  ///< Those with fewer lanes than they need.
  std::vector<std::string> defaults;       ///< All assumptions, and the defaults that are none.
  std::vector<std::string> warnings;       ///< Why no design exists, where that is plain to see.
  std::vector<Notice> notices = {};  ///< Both of those, with their kinds and the gravest first.
};

Overview overview_of(const Scenario& scenario);

}  // namespace redoubt::study
