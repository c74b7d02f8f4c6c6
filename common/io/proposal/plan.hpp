#pragma once

#include "common/io/proposal/roles.hpp"
#include "common/io/scenario/draft.hpp"
#include "common/io/scenario/write_settings.hpp"

namespace redoubt::io {

/// A proposed scenario while it takes shape.
struct Plan {
  struct Setting {
    std::string key;
    std::string value;  ///< As TOML.
    std::string remark;
    bool active = true;  ///< Else it is shown as a comment.
  };
  Cast roles;
  Proposal& proposal;
  std::vector<Setting> settings = {};
  std::map<std::string, std::string> own_files =
      {};  ///< The tables that are made up, by file name.

  Role* role(const std::string& name) {
    const auto found = roles.find(name);
    return found == roles.end() ? nullptr : &found->second;
  }
};

/// Whether to look places up, in which country, and whether longitudes need turning.
void plan_places(Plan& plan);
/// Candidates, sizes and rates, from the tables as they were read with the plan so far.
void plan_figures(Plan& plan, const Draft& draft, std::optional<std::size_t> candidates);
/// A table places.csv to fill in, where there are any in doubt.
void plan_corrections(Plan& plan, const Draft& draft);

/// The content of scenario.toml in `folder`.
std::string settings_text(const Plan& plan, const std::filesystem::path& folder);

}  // namespace redoubt::io
