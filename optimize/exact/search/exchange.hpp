#pragma once

#include <vector>

#include "optimize/exact/search/task.hpp"

namespace redoubt::optimize::exact {

/// Adds, drops, moves and resizes warehouses for as long as that lowers the assignment's LP bound,
/// and then tries the set that it ends at. `capacity_prices` are a guess, by option.
void exchange_warehouses(Task& task, const WarehouseSet& start,
                         std::vector<double> capacity_prices);

}  // namespace redoubt::optimize::exact
