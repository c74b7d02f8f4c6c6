#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <vector>

// Small tests on UTF-8 text that do not depend on the locale.

namespace redoubt::io {

/// Whether the byte is ASCII white space, or NUL or Ctrl-Z, with which old exports pad text.
constexpr bool is_space(char byte) {
  return byte == ' ' || (byte >= '\t' && byte <= '\r') || byte == 0 || byte == 0x1A;
}
constexpr bool is_letter(char byte) { return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z'; }
constexpr bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
constexpr bool is_ascii(char byte) { return (byte & 0x80) == 0; }
constexpr bool is_in_word(char byte) {
  return is_letter(byte) || is_digit(byte) || !is_ascii(byte);
}
constexpr bool continues_character(char byte) { return (byte & 0xC0) == 0x80; }

/// No-break, thin, zero-width and ideographic spaces, and a stray byte-order mark.
constexpr std::array<std::string_view, 7> wide_spaces{"\u00A0", "\u2007", "\u2009", "\u200B",
                                                      "\u202F", "\u3000", "\uFEFF"};

/// Without outer spaces of any kind.
constexpr std::string_view trim(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
    if (text.empty() || (is_ascii(text.front()) && is_ascii(text.back()))) break;
    before = text.size();
    for (const std::string_view space : wide_spaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

/// Whether `word` is one of the space-separated `words`.
constexpr bool is_among(std::string_view word, std::string_view words) {
  for (std::size_t at = 0; !word.empty() && (at = words.find(word, at)) != words.npos; ++at) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' '))
      return true;
  }
  return false;
}

/// The runs of letters and digits in a text. Whatever lies outside ASCII counts as a letter.
inline std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  for (std::size_t first = 0, end = 0; first < text.size(); first = ++end) {
    while (end < text.size() && is_in_word(text[end])) ++end;
    if (end > first) words.push_back(text.substr(first, end - first));
  }
  return words;
}

/// The entries of a list such as "Leeds | York", trimmed, and without blank ones.
inline std::vector<std::string_view> entries_of(std::string_view list) {
  std::vector<std::string_view> entries;
  while (!list.empty()) {
    const std::string_view entry = list.substr(0, list.find('|'));
    list.remove_prefix(std::min(list.size(), entry.size() + 1));
    if (!trim(entry).empty()) entries.push_back(trim(entry));
  }
  return entries;
}

inline void replace_all(std::string& text, std::string_view from, std::string_view to) {
  if (text.find(from) == std::string::npos) return;
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = 0; (at = text.find(from, done)) != std::string::npos;
       done = at + from.size()) {
    result.append(text, done, at - done).append(to);
  }
  text = result.append(text, done);
}

}  // namespace redoubt::io
