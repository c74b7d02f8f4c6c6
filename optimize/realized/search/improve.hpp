#pragma once

#include "common/stop.hpp"
#include "optimize/realized/search/allocation.hpp"

namespace redoubt::optimize::realized {

/// Moves single parcels, near the warehouses that have changed, until none gains. Then clears what
/// it can of any excess load. Gives up once a sweep leaves the value further above `target` than it
/// has just lowered it.
void descend(Allocation& allocation, const StopCheck& should_stop, double target = unlimited);

/// Simulated annealing by single moves and trades, and a last descent. With no sweeps it only
/// descends. It may end worse than it began.
void anneal(Allocation& allocation, Cooling cooling, std::uint64_t key,
            const StopCheck& should_stop);

/// Reassigns all parcels at once by a linear model of the goal around the present allocation. A
/// backup is often exactly full for several primaries, and then only many moves together gain. The
/// model shares all but the largest `whole_parcels`, and they are rounded, so the result is rough.
void reassign_all(Allocation& allocation, std::size_t whole_parcels, const StopCheck& should_stop);

}  // namespace redoubt::optimize::realized
