#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>

#include "common/io/csv/text_file.hpp"
#include "common/io/limits.hpp"
#include "common/io/names.hpp"
#include "common/io/scenario/settings_sources.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

void flatten_toml(const toml::table& table, const std::string& prefix, const std::string& title,
                  RawSettings& settings, Problems& problems) {
  for (const auto& [name, node] : table) {
    const std::size_t line = node.source().begin.line;
    RawSetting entry{prefix + std::string(name.str()), "", Cell::Kind::number,
                     fmt::format("{}, line {}", title, line), line};
    const bool maps = is_mapping(entry.key);
    if (const auto* section = node.as_table(); section != nullptr && (prefix.empty() || maps)) {
      // An empty [amortization] still asks for amortization, so its keys are missing.
      if (!section->empty() || entry.key == "failure" || std::ranges::count(entry.key, '.') > 1) {
        flatten_toml(*section, entry.key + '.', title, settings, problems);
      } else {
        problems.add(entry.place, fmt::format("the section {} is empty", in_quotes(entry.key)));
      }
      continue;
    }
    if (const auto* text = node.as_string()) {
      entry.text = text->get();
      entry.kind = Cell::Kind::text;
    } else if (const auto* whole = node.as_integer()) {
      entry.text = std::to_string(whole->get());
    } else if (const auto* real = node.as_floating_point()) {
      entry.text = fmt::format("{}", real->get());
    } else if (const auto* truth = node.as_boolean()) {
      entry.text = truth->get() ? "true" : "false";
    } else if (const auto* list = node.as_array(); list != nullptr && maps && name == "skip_rows") {
      for (const auto& row : *list) entry.text += fmt::format("{} ", row.value_or(-1));
    } else {
      problems.add(entry.place, in_quotes(entry.key) + " must be a single number or text");
      continue;
    }
    settings.entries.push_back(std::move(entry));
  }
}

/// The length of the quoted string or the comment at the start of `text`; 0 if there is neither.
std::size_t quoted_length(std::string_view text) {
  if (text[0] == '#') return std::min(text.find('\n'), text.size());
  const char quote = text[0];
  if (quote != '"' && quote != '\'') return 0;
  const std::string mark(text.starts_with(std::string(3, quote)) ? 3 : 1, quote);
  std::size_t end = mark.size();
  while (end < text.size() && !text.substr(end).starts_with(mark))
    end += quote == '"' && text[end] == '\\' ? 2 : 1;
  return std::min(text.find_first_not_of(quote, end), text.size());
}

/// Replaces no-break spaces outside strings and comments. Pasted text has them, and TOML bars them.
std::string with_plain_spaces_between_values(std::string_view text) {
  constexpr std::string_view no_break = "\u00A0";
  std::string plain;
  while (!text.empty()) {
    const bool is_no_break = text.starts_with(no_break);
    const std::size_t length =
        is_no_break ? no_break.size() : std::max<std::size_t>(1, quoted_length(text));
    plain += is_no_break ? " " : text.substr(0, length);
    text.remove_prefix(length);
  }
  return plain;
}

/// Replaces no-break spaces by plain spaces in each file name that is not found as it is written.
void match_file_names(RawSettings& settings, const std::filesystem::path& folder) {
  for (RawSetting& entry : settings.entries) {
    std::error_code unknown;
    const bool names_file =
        name_key(entry.key).ends_with(".file") || known_setting(entry.key) == "postal_codes";
    if (names_file && !exists(folder / entry.text, unknown)) replace_all(entry.text, "\u00A0", " ");
  }
}

std::string_view line_of(std::string_view text, std::size_t number) {
  for (std::size_t line = 1; line < number; ++line) text.remove_prefix(text.find('\n') + 1);
  return text.substr(0, text.find('\n'));
}

}  // namespace

RawSettings settings_in_toml(const std::filesystem::path& file, Problems& problems,
                             const std::string& encoding) {
  TextFile source(file, examine_text_file(file, problems, encoding));
  std::string text;
  while (source.read(text)) {
    if (text.size() <= limits::settings_bytes) continue;
    throw InputError(fmt::format("{}: is longer than the limit of {} KiB", source.title(),
                                 limits::settings_bytes >> 10));
  }
  replace_all(text, "\r\n", "\n");
  replace_all(text, "\r", "\n");
  text = with_plain_spaces_between_values(text);
  // The parser recurses once for each part of a dotted key.
  constexpr std::ptrdiff_t most_dots = 2000;
  if (std::ranges::count(text, '.') > most_dots) {
    throw InputError(fmt::format("{}: holds more than {} full stops, which is the limit",
                                 source.title(), most_dots));
  }
  RawSettings settings;
  try {
    flatten_toml(toml::parse(text), "", source.title(), settings, problems);
  } catch (const toml::parse_error& error) {
    const std::size_t line = error.source().begin.line;
    throw InputError(fmt::format("{}, line {}: {} is not valid TOML: {}", source.title(), line,
                                 in_quotes(line_of(text, line)), error.description()));
  }
  match_file_names(settings, file.parent_path());
  std::ranges::stable_sort(settings.entries, {}, &RawSetting::row);
  return settings;
}

}  // namespace redoubt::io
