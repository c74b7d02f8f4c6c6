#include "common/io/csv/decoder.hpp"

#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <utility>

#include "common/errors.hpp"
#include "common/io/spelling.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {

std::optional<std::string> known_encoding(std::string_view written) {
  const std::string key = name_key(written);
  std::string plain;
  for (const std::string_view word : words_of(key)) plain += word;
  if (plain.empty() || key.find('/') != key.npos) return std::nullopt;
  if (is_among(plain, "utf8 utf8sig utf8bom 65001 cp65001")) return "UTF-8";
  if (plain == "macroman") return "macintosh";
  const std::string number = plain.substr(plain.find_last_not_of("0123456789") + 1);
  const bool numbered =
      is_among(plain.substr(0, plain.size() - number.size()) + '#', "# win# windows#");
  for (const std::string& name : {numbered ? "cp" + number : key, plain}) {
    iconv_t converter = ::iconv_open("UTF-8", name.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1) continue;
    ::iconv_close(converter);
    return name;
  }
  return std::nullopt;
}

Decoder::Decoder(const std::string& encoding) {
  iconv_t converter = ::iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    throw InputError("this system cannot read " + encoding + "; save the file as CSV UTF-8");
  converter_.reset(converter, ::iconv_close);
  std::vector<Letter> letters(256);
  for (std::size_t code = 0; code < letters.size(); ++code) {
    const auto byte = static_cast<char>(code);
    std::string_view rest(&byte, 1);
    std::string text;
    if (!convert_by_iconv(rest, text)) continue;
    if (text.empty() || text.size() > 3) return;  // it starts a longer character
    letters[code].size =
        static_cast<unsigned char>(text.copy(letters[code].bytes.data(), text.size()));
  }
  for (int code = 0; code < 128; ++code)
    keeps_ascii_ = keeps_ascii_ && letters[code].size == 1 && letters[code].bytes[0] == code;
  letters_ = std::move(letters);
}

bool Decoder::convert(std::string_view& bytes, std::string& text) {
  if (letters_.empty()) return convert_by_iconv(bytes, text);
  const std::size_t kept = text.size();
  text.resize(kept + 3 * bytes.size() + 1);
  char* to = text.data() + kept;
  const Letter* letters = letters_.data();
  bool valid = true;
  while (!bytes.empty()) {
    std::uint64_t word = 0;
    const std::size_t count = std::min(bytes.size(), sizeof word);
    if (count == sizeof word) std::memcpy(&word, bytes.data(), sizeof word);
    if (keeps_ascii_ && count == sizeof word && (word & 0x8080808080808080) == 0) {
      std::memcpy(to, &word, sizeof word);
      to += sizeof word;
    } else {
      for (const unsigned char byte : std::string_view(bytes.data(), count)) {
        const Letter letter = letters[byte];
        std::memcpy(to, &letter, sizeof letter);
        to += letter.size;
        valid = valid && letter.size > 0;
      }
    }
    bytes.remove_prefix(count);
  }
  text.resize(to - text.data());
  return valid;
}

bool Decoder::convert_by_iconv(std::string_view& bytes, std::string& text) {
  if (bytes.empty()) return true;
  std::size_t left = bytes.size();
  std::size_t room = 4 * left + 4;
  text.resize(text.size() + room);
  char* from = const_cast<char*>(bytes.data());
  char* to = text.data() + text.size() - room;
  const bool stopped = ::iconv(converter_.get(), &from, &left, &to, &room) == SIZE_MAX;
  const bool valid = !stopped || errno == EINVAL;
  // Some code pages hold back the last letter in case an accent follows.
  ::iconv(converter_.get(), nullptr, nullptr, &to, &room);
  text.resize(text.size() - room);
  bytes.remove_prefix(bytes.size() - left);
  return valid;
}

}  // namespace redoubt::io
