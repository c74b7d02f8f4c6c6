#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "common/model/random.hpp"
#include "optimize/exact/search/task.hpp"

// Heuristics that look for sets of warehouses. They prove nothing.

namespace redoubt::optimize::exact {

/// Ranks a bounded node's undecided sites by how often its relaxation builds them, and gives each
/// one's most used candidate with its usage. Each site takes usage from the sites most like it, so
/// that a region gets no more warehouses than its total usage. Usage is scaled by a random factor
/// of up to 1 + `noise`.
std::vector<std::pair<int, double>> rank_by_usage(const Context& context, const Node& node,
                                                  Random& random, double noise);

/// Tries the candidates that a bounded node's relaxation favours, with ever more spare capacity,
/// until one set has a design.
void find_first_design(Task& task, const Node& node);

/// The same with a greedy assignment: rough, but done in a moment, also after a stop.
std::optional<Solution> greedy_design(const Context& context, const Node& node);

/// A dive with few steps, for a first design. It leaves the node where it ended.
void first_dive(Task& task, Node& node);

/// Builds the candidates that the relaxation favours, a few at a time, and goes on by exchanges.
void dive(Task& task, Node node, std::uint64_t seed, const std::vector<char>& is_free = {});

/// Large neighbourhood search (Shaw, 1998). Keeps the best solution's warehouses outside a region
/// or two, chosen by `seed`, and dives there.
void search_neighbourhood(Task& task, const Node& root, std::uint64_t seed);

/// Adds, drops, moves and resizes warehouses for as long as that lowers the assignment's LP bound,
/// and then tries the set that it ends at. `from` gives the prices to start at. With `is_free`, by
/// site, it leaves the warehouses elsewhere as they are.
void exchange_warehouses(Task& task, const WarehouseSet& start, Node from,
                         const std::vector<char>& is_free = {});

}  // namespace redoubt::optimize::exact
