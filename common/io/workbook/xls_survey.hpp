#pragma once

#include <array>
#include <filesystem>
#include <map>
#include <optional>

namespace redoubt::io {

/// By sheet, row and column, each formula's saved value; nothing where that is not a number.
using XlsFormulas = std::map<std::array<std::size_t, 3>, std::optional<double>>;

/// Goes through the records of an .xls file before FreeXL does, which passes a formula off as a
/// blank cell and trusts the lengths that a file claims. Throws InputError.
XlsFormulas survey_xls(const std::filesystem::path& path);

[[noreturn]] void refuse_damaged_xls(const std::filesystem::path& path);

}  // namespace redoubt::io
