#include "cli/console.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace redoubt::cli {
namespace {

constexpr std::size_t paragraph_width = 96;

/// Counts UTF-8 characters, not bytes.
std::size_t text_width(std::string_view text) {
  return std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
}

/// Replaces control characters with spaces, so that a name from a file cannot move the cursor.
std::string without_controls(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }, ' ');
  return text;
}

}  // namespace

void warn(const std::string& message) { fmt::print(stderr, "warning: {}\n", message); }

std::string as_flag(const std::string& name, const std::string& value) {
  std::string flag = name.front() >= 'a' ? "--" + name : name;
  std::ranges::replace(flag, '_', '-');
  return value.empty() ? flag : flag + ' ' + value;
}

std::string with_flags(std::string text) {
  for (const std::string name : {"method", "sourcing", "capacity", "resume"}) {
    for (std::size_t at = 0; (at = text.find('`' + name + '=', at)) != text.npos; ++at) {
      const std::size_t first = at + name.size() + 2, end = text.find('`', first);
      const std::string value = text.substr(first, end - first);
      if (end != text.npos)
        text.replace(at, end + 1 - at, as_flag(name, value == "true" ? "" : value));
    }
  }
  return text;
}

void print_paragraph(std::string_view text) {
  std::size_t column = 0;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find(' '));
    text.remove_prefix(std::min(text.size(), word.size() + 1));
    if (column > 0) {
      const bool fits = column + 1 + text_width(word) <= paragraph_width;
      fmt::print("{}", fits ? ' ' : '\n');
      column = fits ? column + 1 : 0;
    }
    fmt::print("{}", without_controls(std::string(word)));
    column += text_width(word);
  }
  fmt::print("\n");
}

void print_table(const Rows& rows, std::string_view alignment) {
  std::vector<std::size_t> widths(alignment.size(), 0);
  for (const auto& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k) {
      widths.at(k) = std::max(widths.at(k), text_width(row[k]));
    }
  }
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t k = 0; k < row.size(); ++k) {
      const std::string padding(widths[k] - text_width(row[k]), ' ');
      line += "  ";
      line += alignment[k] == 'r' ? padding + row[k] : row[k] + padding;
    }
    line.erase(line.find_last_not_of(' ') + 1);
    fmt::print("{}\n", without_controls(line));
  }
}

}  // namespace redoubt::cli
