#pragma once

#include <cstdint>
#include <vector>

#include "common/model/failure_model.hpp"

namespace redoubt::optimize::realized {

/// A trial in which a site has lost some or all of its capacity.
struct SampledOutage {
  std::size_t trial = 0;
  double availability = 0;  ///< The share of its capacity that is left.
};

/// Draws `count` independent trials from the random seed `key`, and returns the outages of each of
/// `model.sites`, ascending by trial. They have the distribution that `enumerate_failure_states`
/// lists. A site's outages do not depend on which other sites the model has.
std::vector<std::vector<SampledOutage>> sample_outages(const CompiledProblem& problem,
                                                       const FailureModel& model, std::size_t count,
                                                       std::uint64_t key);

}  // namespace redoubt::optimize::realized
