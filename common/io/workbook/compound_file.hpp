#pragma once

#include <cstdint>
#include <string>
#include <string_view>

// The container of an .xls file, as in Microsoft's [MS-CFB]. It and the records within it throw
// std::out_of_range if the file is damaged.

namespace redoubt::io {

void require_valid_xls(bool fits);

/// The unsigned little-endian number in `size` bytes, from `at` on.
std::uint64_t number_at(std::string_view bytes, std::size_t at, std::size_t size);

/// The records of the file's own workbook, and not those of one that is embedded in it.
std::string workbook_stream(std::string_view file);

}  // namespace redoubt::io
