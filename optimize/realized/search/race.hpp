#pragma once

#include <vector>

#include "optimize/realized/search/search.hpp"

namespace redoubt::optimize::realized {

/// Polishes feasible plans, which come best first. Fewer go on each time the polishing gets longer.
/// Without plans, the answer is not feasible.
Plan race(const Instance& instance, std::vector<Plan> plans, double effort,
          const SearchControl& control);

/// The sweeps of annealing in a race at an effort of 1.
double race_sweeps();

}  // namespace redoubt::optimize::realized
