#pragma once

#include <filesystem>
#include <istream>
#include <memory>

namespace redoubt::io {

/// The unpacked bytes of a gzip file. Reading throws InputError if it is damaged or too tightly
/// packed. The stream can seek only its start.
std::unique_ptr<std::istream> open_gzip(const std::filesystem::path& path);

}  // namespace redoubt::io
