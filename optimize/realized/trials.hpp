#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "common/hazard.hpp"
#include "common/scenario.hpp"

namespace redoubt::optimize::realized {

/// A trial in which a site is not whole.
struct Hit {
  std::size_t trial = 0;
  double availability = 0;
};

/// For each of `sites`, its hits in `count` independent periods, ascending by trial. They follow
/// the law of `enumerate_failure_states`. A site's hits do not depend on which others are listed.
std::vector<std::vector<Hit>> draw_hits(const Scenario& scenario, std::span<const SiteId> sites,
                                        std::span<const Hazard> hazards, std::size_t count,
                                        std::uint64_t key);

}  // namespace redoubt::optimize::realized
