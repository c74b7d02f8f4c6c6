#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "simulate/results.hpp"

// The report as one web page, or as tables. Both are made from results alone. The page leads with
// the design whose role is `recommended`, or else with the first of `designs`. A recommended design
// is compared with today's, or else with the first of the others. The label "recommended", "today"
// or "baseline" gives a design that role, whatever its letter case.

namespace redoubt::simulate {

/// False in a build with REDOUBT_REPORT off, where `write_report` throws Error.
bool has_report();

/// Writes one HTML page that needs no other file and no network. Throws InputError if `designs` is
/// empty, and WriteError, which leaves an earlier file at `path` whole.
void write_report(const std::filesystem::path& path, std::span<const Results> designs);

/// The HTML that `write_report` writes.
std::string report_page(std::span<const Results> designs);

/// Writes the page's tables: as a workbook if `path` ends in .xlsx, else as a folder of CSV files.
/// Returns their names. "findings" and "designs" cover all designs, and the rest the first. Throws
/// as above, and InputError rather than replace a CSV file that is not from an earlier export.
std::vector<std::string> export_tables(const std::filesystem::path& path,
                                       std::span<const Results> designs);

/// As `export_tables` to a workbook, but with the recommended design in place of the first. Returns
/// false and writes nothing if a table has more rows than a sheet holds.
bool export_decision(const std::filesystem::path& path, std::span<const Results> designs);

}  // namespace redoubt::simulate
