#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "common/hazard.hpp"
#include "common/index.hpp"

namespace redoubt {

/// A warehouse that has lost some or all of its capacity.
struct Outage {
  std::size_t warehouse = 0;  ///< Its position in the caller's list.
  double availability = 0;    ///< The share of its capacity that is left.
  // NOLINTNEXTLINE(modernize-use-nullptr): it takes the 0 in a rewritten comparison for a pointer
  friend auto operator<=>(const Outage&, const Outage&) = default;
};

struct FailureState {
  double probability = 0;
  std::vector<Outage> outages;  ///< Ascending by warehouse.
};

struct FailureStates {
  std::vector<FailureState> states;  ///< Distinct, the likeliest first.
  double probability_left_out = 0;   ///< Exactly 0 when every possible state is listed.
};

/// The states of one period for warehouses at `sites`, which fail independently with
/// `failure_probability` (one for each), and through `hazards`: all of them, or else the
/// `max_states` likeliest. A hazard is in its steady state, so it is active if it began in any of
/// the last `duration_periods` periods. Where hazards are given and something is left out, a
/// state's probability omits the least likely ways to reach it.
FailureStates enumerate_failure_states(std::span<const SiteId> sites,
                                       std::span<const double> failure_probability,
                                       std::span<const Hazard> hazards, std::size_t max_states);

/// Each warehouse's availability, as `ship` takes it.
std::vector<double> availability_of(std::span<const Outage> outages, std::size_t warehouses);

}  // namespace redoubt
