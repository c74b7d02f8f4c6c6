#pragma once

#include "common/stop.hpp"
#include "optimize/realized/search/allocation.hpp"

namespace redoubt::optimize::realized {

/// Local search: moves single parts until none gains, and then removes what it can of any excess
/// load. Gives up once another sweep with the same gain as the last would not reach `target`.
void descend(Allocation& allocation, const StopCheck& should_stop, double target = unlimited);

/// Simulated annealing by single moves and swaps, and a last descent. With no sweeps it only
/// descends. It may end worse than it began.
void anneal(Allocation& allocation, Cooling cooling, std::uint64_t key,
            const StopCheck& should_stop);

/// Reassigns all parts at once by a linear model of the goal around the present allocation. A
/// backup is often exactly full for several primaries, and then only many moves together gain. Only
/// the largest `integer_parts` are integer in the model. The others are rounded.
void reassign_all(Allocation& allocation, std::size_t integer_parts, const StopCheck& should_stop);

}  // namespace redoubt::optimize::realized
