#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "common/io/problems.hpp"
#include "common/io/table/schema.hpp"
#include "common/io/table/source.hpp"

namespace redoubt::io {

/// A setting as it was written, before its key and value are checked.
struct RawSetting {
  std::string key;  ///< With its section, as in "failure.seed".
  std::string text;
  Cell::Kind kind;
  std::string place;
  std::size_t row;
};

struct RawSettings {
  std::vector<RawSetting> entries;
  char separator = Source::no_separator;
};

/// The keys, with their sections.
const std::vector<std::string>& setting_keys();
/// The one that `written` means, despite case, punctuation and a section that is left out.
std::optional<std::string> known_setting(std::string_view written);

/// The names of a scenario's tables.
const std::vector<std::string>& scenario_tables();
/// Whether the key lies in a section [tables.NAME].
bool is_mapping(std::string_view key);
/// Removes those entries from `settings`. Their files start from `folder`.
std::map<std::string, Mapping> take_mappings(RawSettings& settings,
                                             const std::filesystem::path& folder,
                                             Problems& problems);

// These throw InputError if the source cannot be parsed.

RawSettings settings_in_toml(const std::filesystem::path& file, Problems& problems,
                             const std::string& encoding);
/// A key and a value on each row, or a row of keys above a row of values.
RawSettings settings_in_table(const Source& source);

}  // namespace redoubt::io
