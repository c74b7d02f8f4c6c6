#pragma once

#include "optimize/mip/solver.hpp"

namespace redoubt::optimize::mip {

enum class Effort {
  light,     ///< Cheap cuts and heuristics, none of which shares state between threads.
  thorough,  ///< Also presolve, the feasibility pump and searches near the incumbent.
};

/// Runs Cbc's branch and cut on this thread. Callers use solver.hpp.
Outcome run_cbc(const LinearModel& model, const Limits& limits, Effort effort);

}  // namespace redoubt::optimize::mip
