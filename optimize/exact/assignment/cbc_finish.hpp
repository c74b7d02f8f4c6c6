#pragma once

#include "optimize/exact/assignment/columns.hpp"
#include "optimize/exact/incumbent.hpp"

namespace redoubt::optimize::exact {

/// Hands the columns to Cbc, whose cuts close some gaps that branching alone cannot, for at most
/// `node_limit` nodes. Returns a bound on the assignments that it leaves open, infinite if none.
double finish_with_cbc(const PairModel& model, const Columns& columns, Incumbent& incumbent,
                       int node_limit);

}  // namespace redoubt::optimize::exact
