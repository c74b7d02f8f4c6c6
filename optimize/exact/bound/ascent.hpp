#pragma once

#include <cstdint>
#include <vector>

#include "optimize/exact/domain.hpp"
#include "optimize/exact/flat_problem.hpp"
#include "optimize/exact/prices.hpp"

namespace redoubt::optimize::exact {

/// A node of the tree over sets of warehouses: its domain, its bound, and the multipliers from
/// which the next ascent starts.
struct Node {
  Domain domain;
  double bound = 0;
  std::vector<float> multipliers;                     ///< Lambda and mu; see kernels.hpp.
  std::vector<float> service_and_design_multipliers;  ///< Of the service levels and the DesignRows.
  std::optional<std::vector<int>> cells;  ///< Once outages are priced; see outage_rows.hpp.
  std::vector<float> surcharges;          ///< A block for each cell.
  Prices prices;
  std::vector<float> usage;  ///< By candidate, how often the relaxation builds it, from 0 to 1.
  WarehouseSet picked;       ///< What the relaxation builds at these multipliers.
  double dual_value = 0;     ///< The relaxation's value there, which may be below `bound`.
  /// Whether to take steps so long that costs hardly count, which soon proves any infeasibility.
  bool feasibility_only = false;
};

/// The node that allows every set. A demand's multipliers start at what its two best sites cost,
/// with their fixed costs spread over their capacity.
Node root_node(const FlatProblem& problem);

/// Raises the node's bound by the volume algorithm, then removes from its domain the choices that
/// would lift the bound to `cutoff`. An empty domain gets an infinite bound. If a `direction` is
/// given for the leading multipliers, a line search along it comes first; if that gains too little,
/// the ascent ends and only the node's usage is updated. Returns the work done.
std::int64_t ascend(const FlatProblem& problem, Node& node, StepSchedule schedule, double cutoff,
                    const Doubles& direction = {});

}  // namespace redoubt::optimize::exact
