#pragma once

#include <functional>

#include "optimize/exact/bound/ascent.hpp"
#include "optimize/exact/incumbent.hpp"

namespace redoubt::optimize::exact {

/// How far the branch and bound has come.
struct TreeState {
  Incumbent incumbent;
  double bound = 0;       ///< No design costs less.
  bool finished = false;  ///< Nothing below the incumbent's cutoff is left.
  double work = 0;
};

/// Branch and bound over sets of warehouses, best bound first. It runs in rounds of tasks whose
/// make-up depends on work counts alone, never on clocks or threads. `report` is called after each.
TreeState search(const Context& context, double gap,
                 const std::function<void(const TreeState&)>& report);

}  // namespace redoubt::optimize::exact
