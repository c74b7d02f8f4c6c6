#pragma once

#include "common/io/proposal/roles.hpp"
#include "common/io/scenario/draft.hpp"
#include "common/io/scenario/write_settings.hpp"

namespace redoubt::io {

/// A proposed scenario while it is being worked out.
struct Plan {
  struct Setting {
    std::string key;
    std::string value;  ///< As TOML.
    std::string remark;
    bool active = true;  ///< Otherwise it is written as a comment.
  };
  Roles roles;
  Proposal& proposal;
  std::vector<Setting> settings = {};
  std::map<std::string, std::string> new_files = {};  ///< The content of each, by file name.

  /// Null if no file or sheet serves as this table.
  Role* role(const std::string& name) {
    const auto found = roles.find(name);
    return found == roles.end() ? nullptr : &found->second;
  }
};

/// Decides whether places are looked up, in which country, and whether longitudes must change sign.
void plan_places(Plan& plan);
/// Makes up the candidates, sizes and rates that the data lack. `draft` holds the tables as they
/// read with the plan so far.
void plan_figures(Plan& plan, const Draft& draft, std::optional<std::size_t> candidates);
/// Adds a places.csv for the user to fill in, if any places are in doubt.
void plan_corrections(Plan& plan, const Draft& draft);

/// The content of scenario.toml in `folder`.
std::string settings_text(const Plan& plan, const std::filesystem::path& folder);

}  // namespace redoubt::io
