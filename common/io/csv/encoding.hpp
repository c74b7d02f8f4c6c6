#pragma once

#include <cstddef>
#include <istream>
#include <optional>
#include <string>
#include <string_view>

namespace redoubt::io {

struct Encoding {
  std::string name = "UTF-8";  ///< As iconv knows it.
  std::size_t mark_bytes = 0;  ///< The length of the byte-order mark.
  /// For a code page that is a guess: some text as it then reads.
  std::string example = {};
};

/// Reads all of `bytes`. Throws InputError, naming `title`, for a file that is not text, that mixes
/// encodings, or whose code page cannot be told. `stated` is the setting `encoding`, or empty. A
/// file in Unicode shows that by itself.
Encoding detect_encoding(std::istream& bytes, const std::string& title, const std::string& stated);

// These take the words of a file that are not valid UTF-8, one to a line.

/// Whether the bytes outside ASCII stand alone or in pairs, as accents and signs do.
bool looks_latin(std::string_view sample);

/// The Windows code page in which the sample reads best; nothing if it reads well in none.
std::optional<Encoding> guess_code_page(std::string_view sample);

}  // namespace redoubt::io
