#include "common/io/csv/text_file.hpp"

#include <fmt/core.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <optional>
#include <string_view>

#include "common/errors.hpp"
#include "common/io/csv/decoder.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t most_sample_bytes = 1U << 16;

/// What lies outside ASCII in a file.
struct Utf8Survey {
  std::size_t valid = 0;          // UTF-8 sequences
  std::size_t invalid = 0;        // bytes
  std::size_t first_invalid = 0;  // its offset
  std::string sample;             // the words around the first invalid bytes, one to a line
};

std::size_t skip_ascii(std::string_view chunk, std::size_t at) {
  for (std::uint64_t word = 0; at + sizeof word <= chunk.size(); at += sizeof word) {
    std::memcpy(&word, chunk.data() + at, sizeof word);
    if ((word & 0x8080808080808080) != 0) break;
  }
  while (at < chunk.size() && is_ascii(chunk[at])) ++at;
  return at;
}

/// Adds `chunk`, which starts `offset` bytes into the file, to the survey's counts and sample.
void survey_lines(Utf8Survey& survey, std::string_view chunk, std::size_t offset) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(chunk.data());
  std::size_t sampled_to = 0;
  for (std::size_t next = 0; (next = skip_ascii(chunk, next)) < chunk.size();) {
    const std::size_t at = next;
    UChar32 character = 0;
    U8_NEXT(bytes, next, chunk.size(), character);
    if (character >= 0) {
      ++survey.valid;
      continue;
    }
    if (survey.invalid++ == 0) survey.first_invalid = offset + at;
    if (at < sampled_to || survey.sample.size() > most_sample_bytes) continue;
    constexpr std::string_view word_ends = ",;\t\"\r\n";
    const std::size_t first = chunk.find_last_of(word_ends, at) + 1;
    sampled_to = std::min(chunk.size(), chunk.find_first_of(word_ends, at));
    survey.sample.append(chunk.substr(first, sampled_to - first)) += '\n';
  }
}

/// The number, from 1, of the line that holds the byte at `offset`. Rewinds the stream.
std::size_t line_at(std::istream& bytes, std::size_t offset) {
  bytes.clear();
  bytes.seekg(0);
  std::size_t line = 1;
  for (std::size_t k = 0; k < offset; ++k) line += bytes.get() == '\n' ? 1 : 0;
  return line;
}

/// Surveys a whole file. `chunk` is its start, which has already been read from `bytes`.
Utf8Survey survey_file(std::istream& bytes, std::string chunk) {
  Utf8Survey survey;
  for (std::size_t offset = 0; !chunk.empty(); append_piece(bytes, chunk)) {
    // Cut after a line if there is one, and never inside a character.
    std::size_t end = bytes ? chunk.find_last_of("\r\n") + 1 : chunk.size();
    if (end == 0) {
      end = chunk.size() - 1;
      while (end + 4 > chunk.size() && continues_character(chunk[end])) --end;
    }
    survey_lines(survey, std::string_view(chunk).substr(0, end), offset);
    offset += end;
    chunk.erase(0, end);
  }
  return survey;
}

/// UTF-16 or UTF-32, if the first bytes of a file show either encoding.
std::optional<Encoding> wide_encoding(std::string_view start) {
  constexpr std::array<std::pair<std::string_view, const char*>, 4> marks{
      {{"\xFF\xFE\0\0"sv, "UTF-32LE"},
       {"\0\0\xFE\xFF"sv, "UTF-32BE"},
       {"\xFF\xFE"sv, "UTF-16LE"},
       {"\xFE\xFF"sv, "UTF-16BE"}}};
  for (const auto& [mark, name] : marks) {
    if (start.starts_with(mark)) return Encoding{name, mark.size()};
  }
  // Without a mark, UTF-16 shows as a zero beside each ASCII character.
  start = start.substr(0, 400);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t k = 0; k < start.size(); ++k) zeros[k % 2] += start[k] == 0 ? 1 : 0;
  if (zeros[1] > start.size() / 4 && zeros[0] < zeros[1] / 4) return Encoding{"UTF-16LE"};
  if (zeros[0] > start.size() / 4 && zeros[1] < zeros[0] / 4) return Encoding{"UTF-16BE"};
  return std::nullopt;
}

void refuse_other_formats(std::string_view start, const std::string& title) {
  constexpr std::array<std::pair<std::string_view, const char*>, 6> signatures{
      {{"PK\3\4", "a workbook or zip archive"},
       {"\xD0\xCF\x11\xE0", "an old Excel file"},
       {"\x1F\x8B", "a gzip archive"},
       {"%PDF", "a PDF file"},
       {"\x89HDF", "an HDF5 file"},
       {"{\\rtf", "a rich text file"}}};
  for (const auto& [signature, kind] : signatures) {
    if (!start.starts_with(signature)) continue;
    throw InputError(fmt::format("{}: is {}, not plain text; save it as CSV UTF-8", title, kind));
  }
}

}  // namespace

Encoding detect_encoding(std::istream& bytes, const std::string& title, const std::string& stated) {
  std::string start;
  append_piece(bytes, start);
  refuse_other_formats(start, title);
  if (auto wide = wide_encoding(start)) return *wide;
  const bool marked = start.starts_with("\uFEFF");
  const Utf8Survey survey = survey_file(bytes, std::move(start));
  if (survey.invalid == 0) return {"UTF-8", marked ? 3U : 0U};

  const auto refusal = [&](std::string_view cause) {
    return InputError(
        fmt::format("{}, line {}: {}", title, line_at(bytes, survey.first_invalid), cause));
  };
  const std::string page = known_encoding(stated).value_or("");
  if (page == "UTF-8") throw refusal("is not UTF-8, though the setting encoding says so");
  if (!page.empty() && !marked && survey.valid <= survey.invalid) return {page};
  // Text in a two-byte code page holds some valid UTF-8 by chance. Latin text hardly ever does.
  if (marked || survey.valid >= survey.invalid || (survey.valid > 0 && looks_latin(survey.sample)))
    throw refusal(
        "holds a byte that is not UTF-8, though other text in the file is; retype the line, or "
        "save the file as CSV UTF-8");
  if (auto guess = guess_code_page(survey.sample)) return *guess;
  throw refusal(
      "is not UTF-8, and its encoding cannot be told; name its code page in the "
      "scenario's settings, as in encoding = \"windows-1251\", or save the file as CSV UTF-8");
}

}  // namespace redoubt::io
