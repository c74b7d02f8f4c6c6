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
  std::string place;  ///< The file and row, for a message.
  std::size_t row;
};

struct RawSettings {
  std::vector<RawSetting> entries;
  char separator = Source::no_separator;
};

/// The key of every known setting, with its section, as in "failure.seed".
const std::vector<std::string>& setting_keys();
/// The known key that `written` means, ignoring case, punctuation and an omitted section.
std::optional<std::string> known_setting(std::string_view written);

/// The names of a scenario's tables.
const std::vector<std::string>& scenario_tables();
/// Whether the key lies in a section [tables.NAME].
bool is_mapping(std::string_view key);
/// Removes the entries of the sections [tables.NAME] from `settings`, and returns them by table
/// name. Paths in them are relative to `folder`.
std::map<std::string, Mapping> take_mappings(RawSettings& settings,
                                             const std::filesystem::path& folder,
                                             Problems& problems);

// These throw InputError if the source cannot be parsed.

RawSettings settings_in_toml(const std::filesystem::path& file, Problems& problems,
                             const std::string& encoding);
/// Reads a table with a key and a value on each row, or with a row of keys above a row of values.
RawSettings settings_in_table(const Source& source);

}  // namespace redoubt::io
