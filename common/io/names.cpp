#include "common/io/names.hpp"

#include <fmt/core.h>
#include <unicode/bytestream.h>
#include <unicode/normalizer2.h>

#include <algorithm>
#include <array>
#include <functional>
#include <limits>
#include <numeric>

#include "common/errors.hpp"
#include "common/io/limits.hpp"
#include "common/io/text.hpp"
#include "common/scenario.hpp"

namespace redoubt {
namespace {

using NormalForm = const icu::Normalizer2* (*)(UErrorCode&);

std::string normalized(std::string_view text, NormalForm form) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* normalizer = form(status);
  std::string result;
  icu::StringByteSink<std::string> sink(&result);
  if (U_SUCCESS(status)) normalizer->normalizeUTF8(0, text, sink, nullptr, status);
  if (U_FAILURE(status)) throw Error(fmt::format("cannot compare names: {}", u_errorName(status)));
  return result;
}

/// The name in one case and one Unicode form (NFKC), with plain apostrophes and hyphens.
std::string folded_beyond_ascii(std::string_view name) {
  std::string folded = normalized(name, icu::Normalizer2::getNFKCCasefoldInstance);
  // Word processors and Excel replace these as one types.
  for (const std::string_view mark : {"\u2018", "\u2019"}) io::replace_all(folded, mark, "'");
  for (const std::string_view mark : {"\u2010", "\u2013", "\u2014"})
    io::replace_all(folded, mark, "-");
  return folded;
}

/// `edit_distance` compares only this many bytes of a name, which bounds its running time.
constexpr std::size_t compared_bytes = 200;

/// The characters in the first `compared_bytes`, each as its UTF-8 bytes packed into 32 bits.
std::u32string letters_of(std::string_view text) {
  std::u32string letters;
  for (const unsigned char byte : text.substr(0, compared_bytes)) {
    if (io::continues_character(byte) && !letters.empty()) {
      letters.back() = letters.back() << 8 | byte;
    } else {
      letters.push_back(byte);
    }
  }
  return letters;
}

}  // namespace

std::string clean_name(std::string_view name) {
  std::string clean = normalized(io::trim(name), icu::Normalizer2::getNFCInstance);
  io::replace_all(clean, "\r\n", "\n");
  io::replace_all(clean, "\r", "\n");
  return clean;
}

std::string_view name_fault(std::string_view name) {
  if (name.size() > limits::name_bytes) return "is longer than the limit of 1,000 bytes";
  if (name_key(name).empty()) return "has no visible character";
  const bool control = std::ranges::any_of(
      name, [](unsigned char byte) { return byte < ' ' && byte != '\t' && byte != '\n'; });
  if (control) return "holds a control character";
  constexpr std::array errors{"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"};
  return std::count(errors.begin(), errors.end(), name) > 0 ? "is a spreadsheet error" : "";
}

std::string name_key(std::string_view name) {
  const bool ascii = std::ranges::all_of(name, io::is_ascii);
  const std::string folded = ascii ? "" : folded_beyond_ascii(name);
  std::string key;
  for (const char byte : ascii ? name : folded) {
    if (!io::is_space(byte)) {
      key += io::is_letter(byte) ? static_cast<char>(byte | 0x20) : byte;
    } else if (!key.empty() && key.back() != ' ') {
      key += ' ';
    }
  }
  if (key.ends_with(' ')) key.pop_back();
  return key;
}

std::size_t edit_distance(std::string_view from, std::string_view to) {
  const std::u32string a = letters_of(from);
  const std::u32string b = letters_of(to);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
      if (swapped) row[j] = std::min(row[j], two_above[j - 2] + 1);
    }
  }
  return row.back();
}

std::optional<std::string> nearest_name(std::string_view name,
                                        const std::vector<std::string>& known) {
  const std::string key = name_key(name);
  const auto letters_in = [](std::string_view text) -> std::size_t {
    return std::ranges::count_if(text.substr(0, compared_bytes),
                                 std::not_fn(io::continues_character));
  };
  const std::size_t wanted = letters_in(key);
  std::optional<std::string> nearest;
  std::size_t least = std::numeric_limits<std::size_t>::max();
  for (const std::string& candidate : known) {
    const std::string other = name_key(candidate);
    if (other.empty()) continue;
    // "Austin" for "Austin TX", or "7" for a "007" that lost its zeros, is nearly a match.
    const bool part =
        other.starts_with(key + ' ') || key.starts_with(other + ' ') ||
        (other.ends_with(key) && other.find_first_not_of('0') == other.size() - key.size());
    // The difference in letters is a floor under the distance, and far quicker to find.
    const std::size_t letters = letters_in(other);
    if (!part && 2 * (std::max(letters, wanted) - std::min(letters, wanted)) >= least) continue;
    const std::size_t distance = part ? 1 : 2 * edit_distance(key, other);
    if (distance < least) {
      least = distance;
      nearest = candidate;
    }
  }
  return nearest;
}

std::string suggestion(std::string_view name, const std::vector<std::string>& known) {
  const auto nearest = nearest_name(name, known);
  return nearest ? fmt::format("; did you mean {}?", in_quotes(*nearest)) : "";
}

std::string in_quotes(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 80);
  while (length > 0 && length < text.size() && io::continues_character(text[length])) --length;
  std::string shown(text.substr(0, length));
  const auto is_control = [](unsigned char byte) { return byte < ' ' || byte == 0x7F; };
  std::ranges::replace_if(shown, is_control, ' ');
  return fmt::format("\"{}{}\"", shown, length < text.size() ? "..." : "");
}

std::string quoted_list(const std::vector<std::string>& texts, std::size_t most) {
  std::string list;
  for (std::size_t k = 0; k < std::min(most, texts.size()); ++k)
    list += (k == 0 ? "" : ", ") + in_quotes(texts[k]);
  return texts.size() > most ? fmt::format("{} and {} more", list, texts.size() - most) : list;
}

SiteId find_site(const Scenario& scenario, std::string_view name) {
  const std::string key = name_key(name);
  std::vector<std::string> known;
  for (const SiteId site : scenario.sites().ids()) {
    known.push_back(scenario.sites()[site].name);
    if (name_key(known.back()) == key) return site;
  }
  for (const auto& [alias, position] : scenario.provenance().sites) {
    if (name_key(alias) == key) return SiteId(position);
  }
  throw InputError(fmt::format("{} is not a site{}", in_quotes(name), suggestion(name, known)));
}

}  // namespace redoubt
