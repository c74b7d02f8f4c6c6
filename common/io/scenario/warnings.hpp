#pragma once

#include <optional>

#include "common/io/scenario/builder.hpp"

namespace redoubt::io {

/// Warns if some rows of a table that was read leave the field blank, and others do not. A blank
/// cost is read as 0, so it is then most likely an oversight.
void warn_of_blank_cells(ScenarioBuilder& builder, const Table& table, Field field);

/// Calls `warn_of_blank_cells` for each cost column, and warns of a cost that only one of `sites`
/// and `candidates` gives.
void warn_of_blank_site_costs(ScenarioBuilder& builder, const std::optional<Table>& sites,
                              const std::optional<Table>& candidates,
                              const std::optional<Table>& sizes);

// These need every table, and the coordinates of the places that were looked up.

/// Warns of headings whose unit of time is not the unit that their column is read in.
void warn_of_time_units(ScenarioBuilder& builder);
/// Warns if the headings of demand and capacity name different measures, as pallets and tonnes.
void warn_of_mixed_measures(ScenarioBuilder& builder);
/// Warns of road distances far below the great circle, many times above it, or in another unit.
void warn_of_impossible_distances(ScenarioBuilder& builder);

}  // namespace redoubt::io
