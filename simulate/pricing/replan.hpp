#pragma once

#include <span>
#include <vector>

#include "simulate/pricing/model.hpp"
#include "simulate/pricing/transport.hpp"

namespace redoubt::simulate {

/// The least-cost way to meet `quantity` from the model's offers within `availability`, shortage
/// included, ascending by demand. Quantities are in units of capacity.
std::vector<Flow> replan(const Model& model, const IndexedVector<DemandId, double>& quantity,
                         std::span<const double> availability);

/// The routes' quantities in those units, added up by demand.
IndexedVector<DemandId, double> routed_demand(const Model& model);

}  // namespace redoubt::simulate
