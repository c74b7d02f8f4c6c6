#include "common/io/csv/decoder.hpp"

#include <iconv.h>

#include <cerrno>
#include <cstdint>

#include "common/errors.hpp"

namespace redoubt::io {

Decoder::Decoder(const std::string& encoding) {
  iconv_t converter = ::iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError("this system cannot read " + encoding + "; save the file as CSV UTF-8");
  }
  converter_.reset(converter, ::iconv_close);
}

bool Decoder::convert(std::string_view& bytes, std::string& text) {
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
