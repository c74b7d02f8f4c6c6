#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>
#include <vector>

namespace redoubt::cli {

/// Prints one warning on standard error.
void warn(const std::string& message);

/// Spells ("time_limit", "10") as "--time-limit 10". "SCENARIO" and "--gap" get no further dashes.
std::string as_flag(const std::string& name, const std::string& value);

/// Rewrites each `name=value` in a library's message as a flag, such as --sourcing split.
std::string with_flags(std::string text);

/// Prints a paragraph on standard output, wrapped to fit a terminal.
void print_paragraph(std::string_view text);
template <class... Args>
void print_paragraph(fmt::format_string<Args...> format,
                     Args&&... args) requires(sizeof...(Args) > 0) {
  print_paragraph(fmt::format(format, std::forward<Args>(args)...));
}

using Rows = std::vector<std::vector<std::string>>;
/// Prints rows in aligned, indented columns. `alignment` has an 'l' or an 'r' for each column.
void print_table(const Rows& rows, std::string_view alignment);

}  // namespace redoubt::cli
