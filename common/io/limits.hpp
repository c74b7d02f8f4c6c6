#pragma once

#include <cstddef>

// The largest inputs that the readers accept, far above real use. docs/reference/reading-files.md
// lists these figures too.

namespace redoubt::limits {

constexpr std::size_t sites = 100'000;
constexpr std::size_t sizes_per_site = 100;
constexpr std::size_t branches = 1'000'000;
constexpr std::size_t products = 100'000;
constexpr std::size_t demands = 10'000'000;
/// Also the limit for distances, and for inbound lanes.
constexpr std::size_t lanes = 100'000'000;
constexpr std::size_t sources = 10'000;
constexpr std::size_t service_levels = 50;
/// Sites times sizes times products.
constexpr std::size_t operating_costs = 100'000'000;
/// Sites times demands.
constexpr std::size_t site_demand_pairs = 2'000'000'000;
constexpr std::size_t assignments = 20'000'000;
constexpr std::size_t hazards = 10'000;
constexpr std::size_t periods = 1'000'000;
/// The largest cost or quantity, chosen so that sums of their products stay finite.
constexpr double amount = 1e30;

constexpr std::size_t name_bytes = 1'000;
/// The header must lie within this many rows that are not blank.
constexpr std::size_t header_rows = 100;
constexpr std::size_t columns = 100'000;
constexpr std::size_t row_bytes = 4U << 20;
constexpr std::size_t settings_bytes = 64U << 10;
/// Demands times periods, for the history that `--demand-history` draws from.
constexpr std::size_t history_cells = 100'000'000;
/// A gzip file may unpack to this many bytes, or to `packing_ratio` times its size if that is more.
constexpr std::size_t freely_unpacked_bytes = 64U << 20;
constexpr std::size_t packing_ratio = 200;
constexpr std::size_t xls_bytes = 256U << 20;
constexpr std::size_t xls_cells = 50'000'000;  ///< More than `xls_bytes` can hold.
/// The sum over a workbook's parts.
constexpr std::size_t unpacked_workbook_bytes = 1U << 30;
/// Shared texts, styles, merged ranges or sheets in a workbook.
constexpr std::size_t workbook_items = 10'000'000;

}  // namespace redoubt::limits
