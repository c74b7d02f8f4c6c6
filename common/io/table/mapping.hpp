#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>

namespace redoubt::io {

/// A section [tables.NAME] of the settings. Its maps are by the name of a column in the manual.
struct Mapping {
  std::string place;                ///< Where it is written.
  std::filesystem::path file = {};  ///< Empty for the table's usual place.
  std::string sheet = {};
  std::map<std::string, std::string> columns =
      {};  ///< The heading; empty leaves the column unused.
  std::map<std::string, double> scale = {};
  std::map<std::string, std::string> fill = {};  ///< What a blank cell or a missing column holds.
  std::set<std::size_t> skip_rows = {};
};

}  // namespace redoubt::io
