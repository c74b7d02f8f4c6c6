#pragma once

#include "common/io/scenario/orders/date_column.hpp"

namespace redoubt::io {

/// Warns of the columns that hold dates, judged by the first rows, where no column dates the rows
/// or the one that does is coarser. `dates` are settled.
void tell_unused_dates(const Table& table, const DateColumn& dates, Problems& problems);

}  // namespace redoubt::io
