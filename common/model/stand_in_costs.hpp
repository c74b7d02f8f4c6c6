#pragma once

#include "common/scenario_data.hpp"

namespace redoubt {

/// People write a cost such as 999999 to mean "never". These are the least of such costs per unit,
/// and unlimited where there is none.
struct StandInCosts {
  double transport = unlimited;
  double operating = unlimited;
  double inbound = unlimited;
};

/// A cost counts as such a stand-in if it lies far above the product's ordinary ones: 20 times for
/// a row of nines, 100 times for a round number, and 1,000 times for any other.
IndexedVector<ProductId, StandInCosts> find_stand_in_costs(const ScenarioData& data);

}  // namespace redoubt
