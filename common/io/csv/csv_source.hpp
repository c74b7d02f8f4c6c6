#pragma once

#include <filesystem>

#include "common/io/problem_list.hpp"
#include "common/io/table/source.hpp"

namespace redoubt::io {

/// Opens a CSV file; `stated_encoding` is the setting `encoding`, or empty. Throws InputError.
Source csv_source(const std::filesystem::path& path, Problems& problems,
                  const std::string& stated_encoding);

}  // namespace redoubt::io
