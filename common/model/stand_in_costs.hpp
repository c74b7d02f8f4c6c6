#pragma once

#include "common/scenario_data.hpp"

namespace redoubt {

/// A stand-in is a cost such as 999999 that people write to mean "never". Each member is the
/// smallest stand-in among one product's unit costs of that kind, or unlimited if there is none.
struct StandInCosts {
  double transport = unlimited;
  double operating = unlimited;
  double inbound = unlimited;
};

/// Finds each product's stand-ins. A cost counts as one if it lies far above the ordinary costs: 20
/// times for a row of nines, 100 times for a round number, and 1,000 times for any other.
IndexedVector<ProductId, StandInCosts> find_stand_in_costs(const ScenarioData& data);

}  // namespace redoubt
