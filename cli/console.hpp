#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>
#include <vector>

#include "common/stopwatch.hpp"

namespace redoubt::cli {

/// Prints one warning on standard error.
void warn(const std::string& message);

/// Prints a command's one JSON document on standard output.
void print_json(const std::string& document);

/// "--time-limit 10" for time_limit. A name that is spelled for the command line stays as it is.
std::string as_flag(const std::string& name, const std::string& value);

/// The libraries name an option as `name=value`. This spells each as the command line does.
std::string with_flags(const std::string& message);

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

/// One line on standard error that is rewritten in place and wiped at the end. It shows only on a
/// terminal, and only once the work has lasted a fifth of a second.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  void show(const std::string& text);
  void clear();

 private:
  bool terminal_;
  bool visible_ = false;
  Stopwatch since_shown_;
};

}  // namespace redoubt::cli
