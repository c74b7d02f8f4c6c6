#include "common/io/csv/text_file.hpp"

#include <uchardet/uchardet.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <array>
#include <memory>

#include "common/io/csv/decoder.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

std::optional<std::string> decoded_as(const std::string& code_page, std::string_view sample) {
  std::string text;
  if (!Decoder(code_page).convert(sample, text) || !sample.empty()) return std::nullopt;
  return text;
}

/// Counts what real names lack: a sign within a word, or a capital straight after a small letter.
/// `foreign` are letters so rare in this code page's languages that they point to another.
std::size_t count_unlikely_characters(const std::string& utf8, std::u16string_view foreign) {
  const auto text = icu::UnicodeString::fromUTF8(utf8);
  std::size_t count = 0;
  for (int k = 0; k < text.length(); ++k) {
    const char16_t here = text[k];
    const char16_t before = k > 0 ? text[k - 1] : u' ';
    const char16_t after = text[k + 1];
    if (here < 0x80 || std::u16string_view(u"\u00A0’‘–—°€").find(here) != std::u16string_view::npos)
      continue;
    const bool stray_sign = !u_isalpha(here) && (u_isalpha(before) || u_isalpha(after));
    const bool stray_capital = u_isupper(here) && u_islower(before);
    if (stray_sign || stray_capital || foreign.find(here) != std::u16string_view::npos) ++count;
  }
  return count;
}

/// The Latin code page that gives the fewest unlikely characters. uchardet would need more text.
std::optional<std::string> latin_code_page(std::string_view sample) {
  constexpr std::array<std::pair<const char*, std::u16string_view>, 4> pages{
      {{"windows-1252", u"ðþÐÞýÝ"},
       {"windows-1250", u"ŕŔĺĹÝ"},
       {"windows-1254", u""},
       {"macintosh", u"ﬁﬂ"}}};
  std::optional<std::string> best;
  std::size_t fewest = 0;
  for (const auto& [page, foreign] : pages) {
    const auto text = decoded_as(page, sample);
    if (!text) continue;
    const std::size_t count = count_unlikely_characters(*text, foreign);
    if (best && count >= fewest) continue;
    best = page;
    fewest = count;
  }
  return best;
}

/// The non-Latin code page that uchardet detects; nothing if it finds none or the sample is short.
std::optional<std::string> other_code_page(std::string_view sample) {
  constexpr std::size_t fewest_bytes = 20;  // of a word or two, the detector says anything
  if (sample.size() - std::ranges::count_if(sample, is_ascii) < fewest_bytes) return std::nullopt;
  const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(),
                                                                       uchardet_delete);
  uchardet_handle_data(detector.get(), sample.data(), sample.size());
  uchardet_data_end(detector.get());
  const std::string_view found = uchardet_get_charset(detector.get());
  // Spreadsheets save in the Windows page of a script, whichever relative the detector names.
  constexpr std::array<std::pair<std::string_view, const char*>, 9> pages{
      {{"WINDOWS-1251 MAC-CYRILLIC", "windows-1251"},
       {"WINDOWS-1253 ISO-8859-7", "windows-1253"},
       {"WINDOWS-1255 ISO-8859-8", "windows-1255"},
       {"WINDOWS-1256", "windows-1256"},
       {"TIS-620", "windows-874"},
       {"SHIFT_JIS", "CP932"},
       {"GB18030", "GB18030"},
       {"UHC EUC-KR", "CP949"},
       {"BIG5", "CP950"}}};
  for (const auto& [names, page] : pages) {
    if (is_among(found, names)) return page;
  }
  return std::nullopt;
}

}  // namespace

bool looks_latin(std::string_view sample) {
  std::size_t in_short_runs = 0;
  std::size_t in_long_runs = 0;
  std::size_t letters = 0;
  std::size_t run = 0;
  for (const char byte : sample) {
    if (!is_ascii(byte)) {
      ++run;
      continue;
    }
    (run <= 2 ? in_short_runs : in_long_runs) += run;
    run = 0;
    if (is_letter(byte) || is_digit(byte)) ++letters;
  }
  return in_short_runs >= in_long_runs && 2 * letters >= in_short_runs + in_long_runs;
}

std::optional<Encoding> guess_code_page(std::string_view sample) {
  const auto page = looks_latin(sample) ? latin_code_page(sample) : other_code_page(sample);
  const auto text = page ? decoded_as(*page, sample) : std::nullopt;
  if (!text) return std::nullopt;
  return Encoding{*page, 0, text->substr(0, text->find('\n'))};
}

}  // namespace redoubt::io
