#pragma once

#include "common/stop.hpp"
#include "optimize/realized/search/allocation.hpp"

namespace redoubt::optimize::realized {

/// Reassigns all parcels at once by a linear model of the goal around the present allocation. A
/// backup is often exactly full for several primaries, and then only many moves together gain. The
/// model shares all but the largest `whole_parcels`, and they are rounded, so the result needs
/// improving.
void replan(Allocation& allocation, std::size_t whole_parcels, const StopCheck& should_stop);

}  // namespace redoubt::optimize::realized
