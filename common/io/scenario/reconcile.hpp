#pragma once

#include "common/io/scenario/draft.hpp"

// Keeps the draft's reconciliation up to date. What was read is counted by the table, and what is
// used by the demands, so that each is a check on the other.

namespace redoubt::io {

/// Once the table that holds the demand is read, and `draft.demand_lines` are filled. Moves the
/// lines of the demands whose sum is negative to those that are left out.
void reconcile_demand(Draft& draft, const Table& table, double periods = 1);

/// Drops the lines of the demands that do not stay, as those of unknown places.
void reconcile_unknown_places(Draft& draft, const std::vector<bool>& stays);

}  // namespace redoubt::io
