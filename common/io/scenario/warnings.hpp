#pragma once

#include <optional>

#include "common/io/scenario/builder.hpp"

namespace redoubt::io {

/// Warns if some rows of a table that was read leave the field blank, and others do not. A blank
/// cost is read as 0, so it is then most likely an oversight.
void warn_of_blank_cells(ScenarioBuilder& builder, const Table& table, Field field);

/// Does so for each cost in these tables, and warns if only `sites` or only `candidates` has it.
void warn_of_blank_site_costs(ScenarioBuilder& builder, const std::optional<Table>& sites,
                              const std::optional<Table>& candidates,
                              const std::optional<Table>& sizes);

// These need every table, and the coordinates of the places that were looked up.

/// Headings whose unit of time is not that of their column.
void warn_of_time_units(ScenarioBuilder& builder);
/// Headings of demands and capacities that name different measures, such as pallets and tonnes.
void warn_of_mixed_measures(ScenarioBuilder& builder);
/// Road distances that lie far below the great circle, or many times above it.
void warn_of_impossible_distances(ScenarioBuilder& builder);

}  // namespace redoubt::io
