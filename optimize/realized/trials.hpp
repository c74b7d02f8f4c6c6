#pragma once

#include <cstdint>
#include <vector>

#include "common/model/failure_model.hpp"

namespace redoubt::optimize::realized {

/// A trial in which a site is not whole.
struct Hit {
  std::size_t trial = 0;
  double availability = 0;
};

/// For each of the model's sites, its hits in `count` independent periods, ascending by trial. They
/// follow the law of `enumerate_failure_states`. A site's hits do not depend on the other sites.
std::vector<std::vector<Hit>> draw_hits(const CompiledProblem& problem, const FailureModel& model,
                                        std::size_t count, std::uint64_t key);

}  // namespace redoubt::optimize::realized
