#pragma once

#include <filesystem>

#include "report/tables/tables.hpp"

// The functions of simulate/report/report.hpp, for a caller that makes several outputs from the
// same designs. They throw as their counterparts there do.

namespace redoubt::simulate::report {

/// As `report_page`.
std::string page_of(const DesignSet& design_set);

/// As `export_tables`, for tables from `exported_tables`.
void write_tables(const std::filesystem::path& path, const std::vector<Table>& tables);
std::vector<std::string> names_of(const std::vector<Table>& tables);

/// As `export_decision`.
bool write_decision_workbook(const std::filesystem::path& path, const DesignSet& design_set);

}  // namespace redoubt::simulate::report
