#pragma once

#include <optional>
#include <span>
#include <vector>

#include "simulate/pricing/model.hpp"

namespace redoubt::simulate {

/// Units of one demand that ship from one warehouse, or go unserved.
struct Flow {
  DemandId demand;
  std::optional<std::size_t> warehouse;
  double quantity = 0;
  double unit_cost = 0;
};

/// The least-cost way to meet `quantity` from the model's offers within `availability`, shortage
/// included, ascending by demand.
std::vector<Flow> replan(const Model& model, const IndexedVector<DemandId, double>& quantity,
                         std::span<const double> availability);

/// The routes' quantities, added up by demand.
IndexedVector<DemandId, double> routed_demand(const Model& model);

}  // namespace redoubt::simulate
