#pragma once

#include "optimize/exact/search/task.hpp"

namespace redoubt::optimize::exact {

/// Splits a bounded node in two. The task gets the children that survive, and what each gained.
void branch(Task& task, const Node& node, const PseudoCosts& costs);

}  // namespace redoubt::optimize::exact
