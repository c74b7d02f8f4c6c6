#pragma once

#include <filesystem>

#include "report/tables/tables.hpp"

// The functions of simulate/report/report.hpp, for a caller that makes several outputs from the
// same designs. They throw as their counterparts there do.

namespace redoubt::simulate::report {

/// Returns the report as one HTML page, as `report_page` does.
std::string page_of(const DesignSet& design_set);

/// Writes a workbook if `path` ends in .xlsx, and else a folder of CSV files.
void write_tables(const std::filesystem::path& path, const std::vector<Table>& tables);
std::vector<std::string> names_of(const std::vector<Table>& tables);

/// Writes the tables of `design_set.lead()`. Returns false instead if one is too long for a sheet.
bool write_decision_workbook(const std::filesystem::path& path, const DesignSet& design_set);

}  // namespace redoubt::simulate::report
