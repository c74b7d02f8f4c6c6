#pragma once

#include <cstdint>

#include "optimize/exact/search/task.hpp"

// Heuristics that look for better sets of warehouses. They prove nothing.

namespace redoubt::optimize::exact {

/// Tries the options that the relaxation favours, with ever more spare capacity until one set
/// has a design.
void find_first_design(Task& task, const Node& node);

/// Builds the options that the relaxation favours, a few at a time, and tries the sets on the way.
void dive(Task& task, Node node, std::uint64_t seed);

/// Keeps the best solution's warehouses outside a region or two, chosen by `seed`, and dives there.
void rebuild_region(Task& task, const Node& root, std::uint64_t seed);

}  // namespace redoubt::optimize::exact
