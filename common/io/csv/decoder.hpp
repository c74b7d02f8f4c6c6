#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace redoubt::io {

/// The system's name for an encoding as people write it, such as "Windows-1250", "1250" or
/// "latin-2"; nothing if it knows none.
std::optional<std::string> known_encoding(std::string_view written);

/// Converts text to UTF-8, piece by piece.
class Decoder {
 public:
  /// Throws InputError if the system does not know the encoding.
  explicit Decoder(const std::string& encoding);

  /// Moves what it can from `bytes` to `text`; a character cut off at the end stays in `bytes`.
  /// False if it met bytes that mean nothing in this encoding.
  bool convert(std::string_view& bytes, std::string& text);

 private:
  bool convert_by_iconv(std::string_view& bytes, std::string& text);

  std::shared_ptr<void> converter_;
  /// The UTF-8 form of one byte in a single-byte code page. A table of these is faster than iconv.
  struct Letter {
    std::array<char, 3> bytes;
    unsigned char size;  // 0 where the byte means nothing
  };
  std::vector<Letter> letters_;
  bool keeps_ascii_ = true;
};

}  // namespace redoubt::io
