#pragma once

#include <optional>
#include <vector>

#include "common/index.hpp"

namespace redoubt {

struct Warehouse {
  SiteId site;
  SizeId size;
  friend auto operator<=>(const Warehouse&, const Warehouse&) = default;
};

/// A share of one demand, with the sites of its primary and its backup.
struct Assignment {
  DemandId demand;
  SiteId primary;
  std::optional<SiteId> backup;
  double share = 1;
  bool operator==(const Assignment&) const = default;
};

/// What to build and who serves whom. Its indices must belong to the scenario it is used with;
/// beyond that it may break any rule, and `evaluate` says which.
struct Design {
  std::vector<Warehouse> warehouses;
  std::vector<Assignment> assignments;
  bool operator==(const Design&) const = default;
};

}  // namespace redoubt
