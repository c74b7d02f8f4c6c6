#pragma once

#include <string_view>

// Defined in the file that extract/extract.js writes. Cells end with tabs, and names with bars.

namespace redoubt::io {

/// Lines of: code, west, east, names.
extern const std::string_view extracted_countries;
/// Packed with zlib. Lines of a region (country, names), each followed by those of its towns (an
/// empty cell, latitude, longitude, population, names).
extern const std::string_view extracted_towns;
extern const std::size_t extracted_towns_bytes;  ///< Unpacked.

}  // namespace redoubt::io
