#pragma once

#include <filesystem>

#include "common/io/problem_list.hpp"
#include "common/io/table/source.hpp"

namespace redoubt::io {

/// A text file of separated values, in any encoding. Throws InputError if it is no such thing.
Source csv_source(const std::filesystem::path& path, Problems& problems,
                  const std::string& stated_encoding);

}  // namespace redoubt::io
