#pragma once

#include "common/io/scenario/draft.hpp"
#include "common/io/scenario/orders/date_column.hpp"

namespace redoubt::io {

/// Turns the draft's sums over the whole span into demands for a period, and says how. Returns the
/// number of periods that they were divided by. `dates` are resolved.
double average_over_span(Draft& draft, const Table& orders, const DateColumn& dates, Days span);

}  // namespace redoubt::io
