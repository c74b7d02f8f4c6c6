#include "common/io/workbook/xls.hpp"

#include <unicode/unistr.h>

namespace redoubt::io {

XlsRecords::XlsRecords(std::string_view stream) : stream_(stream) {
  require_valid_xls(take_record() == XlsRecord::beginning);
}

XlsRecord XlsRecords::take_record() {
  const auto type = static_cast<XlsRecord>(number_at(stream_, 0, 2));
  const std::size_t size = number_at(stream_, 2, 2);
  fields_ = stream_.substr(4, size);
  stream_ = stream_.substr(4 + size);
  return type;
}

std::optional<XlsRecord> XlsRecords::next() {
  for (std::size_t depth = 0;;) {
    const XlsRecord type = take_record();
    if (type == XlsRecord::beginning) {
      ++depth;
    } else if (depth == 0) {
      return type == XlsRecord::end ? std::nullopt : std::optional(type);
    } else if (type == XlsRecord::end) {
      --depth;
    }
  }
}

bool XlsRecords::has_more() const {
  return !fields_.empty() ||
         static_cast<XlsRecord>(number_at(stream_, 0, 2)) == XlsRecord::continuation;
}

std::string_view XlsRecords::take(std::size_t bytes) {
  while (fields_.empty()) require_valid_xls(take_record() == XlsRecord::continuation);
  const std::string_view taken = fields_.substr(0, bytes);
  fields_.remove_prefix(taken.size());
  return taken;
}

std::uint64_t XlsRecords::number(std::size_t bytes) {
  std::uint64_t value = 0;
  for (std::size_t k = 0; k < bytes; ++k) value |= number_at(take(1), 0, 1) << 8 * k;
  return value;
}

void XlsRecords::skip(std::size_t bytes) {
  while (bytes > 0) bytes -= take(bytes).size();
}

std::string XlsRecords::text(std::size_t count_bytes, std::optional<Decoder>& code_page) {
  constexpr std::uint64_t two_bytes_a_letter = 1, has_phonetic_guide = 4, has_runs = 8;
  const std::size_t letters = number(count_bytes);
  std::string text;
  if (code_page) {
    std::string bytes;
    while (bytes.size() < letters) bytes += take(letters - bytes.size());
    std::string_view undecoded = bytes;
    require_valid_xls(code_page->convert(undecoded, text));
    return text;
  }
  if (letters == 0 && fields_.empty()) return text;
  std::uint64_t flags = number(1);
  std::size_t after = (flags & has_runs) != 0 ? 4 * number(2) : 0;
  if ((flags & has_phonetic_guide) != 0) after += number(4);
  icu::UnicodeString units;
  for (std::size_t k = 0; k < letters; ++k) {
    if (fields_.empty()) flags = number(1);  // each continuation says anew how wide its letters are
    units.append(static_cast<char16_t>(number((flags & two_bytes_a_letter) != 0 ? 2 : 1)));
  }
  skip(after);
  return units.toUTF8String(text);
}

}  // namespace redoubt::io
