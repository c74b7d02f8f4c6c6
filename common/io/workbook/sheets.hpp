#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "common/io/problem_list.hpp"
#include "common/io/table/source.hpp"

namespace redoubt::io {

/// The sheets of an .xlsx or .xls workbook, or tables in memory, which can be opened by name.
struct Sheets {
  std::vector<std::string> names;
  std::function<std::string(const std::string& sheet)> title;  ///< How messages name a sheet.
  std::function<Source(const std::string& sheet, Problems&)> source;
};

/// Whether a file is to be read as a workbook. Many an export that is called .xls is plain text.
bool holds_workbook(const std::filesystem::path& path);

// These throw InputError.

Sheets open_sheets(const std::filesystem::path& path);
Sheets open_xls(const std::filesystem::path& path);

}  // namespace redoubt::io
