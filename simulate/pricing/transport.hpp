#pragma once

#include <optional>
#include <span>
#include <vector>

#include "common/index.hpp"

namespace redoubt::simulate {

/// Units of one demand that ship from one warehouse, or go unserved.
struct Flow {
  DemandId demand;
  std::optional<std::size_t> warehouse;
  double quantity = 0;
  double unit_cost = 0;
};

/// Splits demands at least cost among their `choices`, within each warehouse's `capacity`, which
/// may be infinite. A demand's choices follow each other, each with its whole quantity, and one of
/// them has no limit. Returns the choices that are used, in their order. Shipping wins a tie.
std::vector<Flow> solve_transport(std::span<const Flow> choices, std::span<const double> capacity);

}  // namespace redoubt::simulate
