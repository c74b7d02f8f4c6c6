#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "common/index.hpp"

namespace redoubt {

/// An event, such as a storm, that can hit several sites at once, on top of their own failures. A
/// warehouse that is hit by several events suffers only the largest loss of capacity.
struct Hazard {
  std::string name;
  double probability = 0;      ///< That an event starts in any one period.
  std::vector<SiteId> sites;   ///< Those exposed, ascending: as listed, or within the radius.
  double hit_probability = 1;  ///< For each exposed site, independently, once for each event.
  double capacity_loss = 1;    ///< The share of capacity that a hit takes away.
  std::size_t duration_periods = 1;
  bool operator==(const Hazard&) const = default;
};

}  // namespace redoubt
