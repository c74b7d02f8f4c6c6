// The sections [tables.NAME] of the settings.

#include <fmt/format.h>

#include "common/io/names.hpp"
#include "common/io/scenario/settings_sources.hpp"
#include "common/io/table/number.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

constexpr std::string_view mapping_prefix = "tables.";

/// Sets a `part` of the mapping, such as "columns.branch", to `text`. Returns any fault, or "".
std::string add_to_mapping(Mapping& mapping, std::string_view part, const std::string& text,
                           const std::filesystem::path& folder) {
  const std::size_t dot = std::min(part.find('.'), part.size());
  const std::string key = name_key(part.substr(0, dot));
  const std::string column = name_key(part.substr(std::min(dot + 1, part.size())));
  if (key == "file" && column.empty()) {
    mapping.file = folder / text;
    if (text.empty()) return "is blank";
  } else if (key == "sheet" && column.empty()) {
    mapping.sheet = text;
  } else if (key == "skip_rows" && column.empty()) {
    if (text.find_first_not_of("0123456789, ") != std::string::npos)
      return "must list the numbers of rows, as in [2, 90]";
    for (const std::string_view word : words_of(text))
      mapping.skip_rows.insert(whole_text_as<std::size_t>(word).value_or(0));
  } else if (!is_among(key, "columns scale fill")) {
    return "is not a setting; a table has file, sheet, columns, scale, fill and skip_rows";
  } else if (column.empty()) {
    return fmt::format("must name its columns, as in {} = {{ demand = ... }}", key);
  } else if (key == "scale") {
    mapping.scale[column] = parse_number(trim(text)).with_point.value_or(0);
    if (mapping.scale[column] == 0) return "must be a number other than 0";
  } else {
    (key == "fill" ? mapping.fill : mapping.columns)[column] = trim(text);
  }
  return "";
}

}  // namespace

bool is_mapping(std::string_view key) { return name_key(key).starts_with(mapping_prefix); }

const std::vector<std::string>& scenario_tables() {
  static const std::vector<std::string> names{
      "sites", "candidates", "sizes",   "branches", "demand",  "products", "operating_costs",
      "lanes", "distances",  "service", "sources",  "inbound", "places"};
  return names;
}

std::map<std::string, Mapping> take_mappings(RawSettings& settings,
                                             const std::filesystem::path& folder,
                                             Problems& problems) {
  std::map<std::string, Mapping> mappings;
  std::set<std::string> unknown;
  for (const RawSetting& entry : settings.entries) {
    if (!is_mapping(entry.key)) continue;
    const std::string_view rest = trim(entry.key).substr(mapping_prefix.size());
    const std::size_t dot = std::min(rest.find('.'), rest.size());
    const std::string table = name_key(rest.substr(0, dot));
    if (std::ranges::count(scenario_tables(), table) == 0) {
      if (unknown.insert(table).second) {
        problems.add(entry.place,
                     in_quotes(table) + " is not a table" + suggestion(table, scenario_tables()));
      }
      continue;
    }
    Mapping& mapping = mappings.try_emplace(table, Mapping{entry.place}).first->second;
    const std::string fault =
        add_to_mapping(mapping, rest.substr(std::min(dot + 1, rest.size())), entry.text, folder);
    if (!fault.empty()) problems.add(entry.place, in_quotes(entry.key) + ' ' + fault);
  }
  std::erase_if(settings.entries, [](const RawSetting& entry) { return is_mapping(entry.key); });
  return mappings;
}

}  // namespace redoubt::io
