#pragma once

#include <cstdint>
#include <vector>

#include "common/design.hpp"
#include "common/failure_states.hpp"
#include "common/scenario.hpp"
#include "simulate/options.hpp"

namespace redoubt::simulate {

struct ReplayedPeriod {
  std::vector<Outage> outages;  ///< Of the design's warehouses.
  double demand = 0;
  double cost = 0;
  double unserved = 0;
};

struct ReplayedTrial {
  double cost = 0;  ///< As in the result file, to the last bit.
  double unserved = 0;
  std::vector<ReplayedPeriod> periods;
};

/// Reproduces one trial of a run, period by period. Trials are numbered from 0.
ReplayedTrial replay_trial(const Scenario& scenario, const Design& design, const Options& options,
                           std::uint64_t trial);

}  // namespace redoubt::simulate
