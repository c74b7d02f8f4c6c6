#pragma once

#include <filesystem>
#include <istream>
#include <memory>

namespace redoubt::io {

/// The unpacked bytes of all members of a gzip file. Reading throws InputError if it is damaged or
/// too tightly packed, or holds anything but members and padding. The stream cannot seek, except
/// to its start.
std::unique_ptr<std::istream> open_gzip(const std::filesystem::path& path);

}  // namespace redoubt::io
