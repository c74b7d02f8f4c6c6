#pragma once

#include <optional>

#include "common/io/scenario/draft.hpp"

// A blank cost is read as 0, so it is most likely an oversight if other rows have one.

namespace redoubt::io {

/// Warns if some rows of a table that was read leave the field blank, and others do not.
void tell_blank_among_filled(Draft& draft, const Table& table, Field field);

/// Does so for each cost in these tables, and warns if only `sites` or only `candidates` has it.
void tell_blank_site_costs(Draft& draft, const std::optional<Table>& sites,
                           const std::optional<Table>& candidates,
                           const std::optional<Table>& sizes);

}  // namespace redoubt::io
