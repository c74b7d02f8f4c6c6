#pragma once

#include <optional>
#include <string_view>

#include "common/io/csv/encoding.hpp"

// Each takes the words of a file that are not valid UTF-8, one to a line.

namespace redoubt::io {

/// Whether the bytes outside ASCII stand alone or in pairs, as accents and signs do.
bool looks_latin(std::string_view sample);

/// The Windows code page in which the sample reads best; nothing if it reads well in none.
std::optional<Encoding> guess_code_page(std::string_view sample);

}  // namespace redoubt::io
