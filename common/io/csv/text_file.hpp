#pragma once

#include <filesystem>
#include <istream>
#include <memory>
#include <optional>
#include <string>

#include "common/io/csv/decoder.hpp"
#include "common/io/csv/encoding.hpp"
#include "common/io/problems.hpp"

namespace redoubt::io {

/// Finds a file's encoding, and says so if it is not UTF-8. `stated` is the setting `encoding`.
/// Throws InputError.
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
