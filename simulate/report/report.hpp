#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "simulate/results.hpp"

// What people are sent: one web page, or its tables. Both are made from results alone. The first of
// `designs` is the main one, and the others are set beside it under their labels. A design whose
// role is `recommended` leads the report. It is set against today's, or else the first of the
// others. The label "recommended", "today" or "baseline", in any case, gives a design that role.

namespace redoubt::simulate {

/// False in a build with REDOUBT_REPORT off, where `write_report` throws Error.
bool has_report();

/// Writes one HTML page that needs no other file and no network. Throws InputError if `designs` is
/// empty, and WriteError, which leaves an earlier file at `path` whole.
void write_report(const std::filesystem::path& path, std::span<const Results> designs);

/// The text of that page.
std::string report_page(std::span<const Results> designs);

/// Writes the page's tables: as a workbook if `path` ends in .xlsx, else as a folder of CSV files.
/// Returns their names. "findings" and "designs" cover all designs, and the rest the first. Throws
/// as above, and InputError rather than replace a CSV file that is not from an earlier export.
std::vector<std::string> export_tables(const std::filesystem::path& path,
                                       std::span<const Results> designs);

/// The same as a workbook, with the recommended design in place of the first. False, and nothing
/// is written, where a table has more rows than a sheet holds.
bool export_decision(const std::filesystem::path& path, std::span<const Results> designs);

}  // namespace redoubt::simulate
