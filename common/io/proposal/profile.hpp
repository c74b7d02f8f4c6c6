#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

#include "common/io/problems.hpp"
#include "common/io/table/field.hpp"

// What the first rows of a file or a sheet look like, before anything is known of its meaning.

namespace redoubt::io {

struct ColumnProfile {
  std::string heading;
  std::vector<std::string> words;  ///< Of the heading, as place keys.
  std::vector<std::string> cells = {};
  std::unordered_set<std::string> values = {};  ///< As name keys.
  std::size_t filled = 0, numbers = 0, dates = 0;
  std::array<int, field_count> cues = {};  ///< See cues.hpp.

  bool mostly(std::size_t count) const { return filled > 0 && 10 * count >= 9 * filled; }
  bool is_numeric() const { return mostly(numbers); }
  bool is_unique() const { return mostly(values.size()); }
};

struct TableProfile {
  std::filesystem::path file;
  std::string sheet;  ///< Empty for a text file.
  std::string title;
  std::string name;  ///< Of the sheet among several, or else of the file without its endings.
  std::vector<ColumnProfile> columns = {};  ///< Those with a heading.
  std::vector<std::size_t> rows = {};       ///< The number of each that was seen.
};

/// "ShipToCity2" is ship, to, city and 2.
std::vector<std::string> words_in_heading(std::string_view heading);

/// One for a text file, and one for each sheet. Throws InputError.
std::vector<TableProfile> profile_file(const std::filesystem::path& file);

}  // namespace redoubt::io
