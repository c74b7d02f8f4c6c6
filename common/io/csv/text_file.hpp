#pragma once

#include <cstddef>
#include <filesystem>
#include <istream>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "common/io/csv/decoder.hpp"
#include "common/io/problem_list.hpp"

namespace redoubt::io {

struct Encoding {
  std::string name = "UTF-8";  ///< As iconv knows it.
  std::size_t mark_bytes = 0;  ///< The length of the byte-order mark.
  /// If the code page was guessed, some of the file's text decoded with it; otherwise empty.
  std::string example = {};
};

/// Finds the encoding of `bytes`. `stated` is the setting `encoding`, or empty, and is ignored for
/// a file in Unicode. Throws InputError, naming `title`, for a file that is not text, that mixes
/// encodings, or whose code page cannot be told.
Encoding detect_encoding(std::istream& bytes, const std::string& title, const std::string& stated);

/// Whether the bytes outside ASCII mostly stand alone or in pairs, as accents do. `sample`, here
/// and below, holds the words of a file that are not valid UTF-8, one to a line.
bool looks_latin(std::string_view sample);

/// The Windows code page in which the sample reads best; nothing if it reads well in none.
std::optional<Encoding> guess_code_page(std::string_view sample);

/// A stream of a gzip file's unpacked bytes, which can seek only to its start. Reading throws
/// InputError if the file is damaged, unpacks beyond `limits::packing_ratio`, or holds anything but
/// gzip data and padding.
std::unique_ptr<std::istream> open_gzip(const std::filesystem::path& path);

/// Finds a file's encoding, and tells `problems` if it is not UTF-8. `stated` is the setting
/// `encoding`, or empty. Throws InputError.
Encoding examine_text_file(const std::filesystem::path& path, Problems& problems,
                           const std::string& stated = {});

/// Appends up to 64 KiB, or less at the end of the stream.
void append_piece(std::istream& bytes, std::string& text);

/// A file's text as UTF-8, piece by piece, and unpacked if it is gzip. Throws InputError.
class TextFile {
 public:
  TextFile(const std::filesystem::path& path, const Encoding& encoding);

  /// Appends the next piece. False at the end.
  bool read(std::string& text);
  const std::string& title() const { return title_; }

 private:
  std::string title_;
  std::string encoding_;
  std::unique_ptr<std::istream> file_;
  std::optional<Decoder> decoder_;
  std::string undecoded_;
};

}  // namespace redoubt::io
