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

/// Lists the failure states of one period: all of them, or else the `max_states` likeliest. The
/// warehouse at `sites[w]` fails independently with `failure_probability[w]`, and also through
/// `hazards`. A hazard is active if it began in any of the last `duration_periods` periods. With
/// hazards, an incomplete list may understate a state's probability, since the least likely
/// combinations of events that lead to the state are skipped.
FailureStates enumerate_failure_states(std::span<const SiteId> sites,
                                       std::span<const double> failure_probability,
                                       std::span<const Hazard> hazards, std::size_t max_states);

/// The share of its capacity that each warehouse has left, which is 1 without an outage.
std::vector<double> availability_of(std::span<const Outage> outages, std::size_t warehouses);

}  // namespace redoubt
