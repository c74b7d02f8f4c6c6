#pragma once

#include "common/scenario_data.hpp"

namespace redoubt {

/// Throws InputError at the first index or number that is out of range. This guards scenarios built
/// in code; the file readers catch the same faults earlier, with their row and column.
void check_invariants(const ScenarioData& data);

}  // namespace redoubt
