#pragma once

#include "common/io/proposal.hpp"
#include "common/io/proposal/profile.hpp"
#include "common/io/scenario/builder.hpp"
#include "common/io/scenario/write_settings.hpp"

namespace redoubt::io {

/// How a file or sheet serves as one of a scenario's tables. It becomes a section [tables.NAME].
struct Role {
  const TableProfile* table = nullptr;
  std::map<Field, const ColumnProfile*> columns = {};  ///< Null says that no column is to be used.
  bool matrix = false;
  std::map<Field, double> scale = {};
  std::map<Field, std::string> fill = {};
  std::vector<std::size_t> skip_rows = {};

  /// The field's column, or null.
  const ColumnProfile* operator[](Field field) const {
    return columns.contains(field) ? columns.at(field) : nullptr;
  }
  bool has(Field field) const { return (*this)[field] != nullptr; }
};

/// A proposed scenario while it is being worked out.
struct Plan {
  struct Setting {
    std::string key;
    std::string value;  ///< As TOML.
    std::string remark;
    bool active = true;  ///< Otherwise it is written as a comment.
  };
  std::vector<TableProfile> profiles;  ///< Of every file and sheet. The roles point into it.
  Proposal proposal;                   ///< What the user will be told.
  std::map<std::string, Role> roles;   ///< By the name of the scenario's table.
  std::vector<Setting> settings;
  std::map<std::string, std::string> new_files;  ///< The content of each, by file name.

  /// The file or sheet that serves as this table of the scenario, or null.
  const TableProfile* table(const std::string& name) const {
    return roles.contains(name) ? roles.at(name).table : nullptr;
  }
  /// Whether there is such a table, with a column for `field`.
  bool gives(const std::string& name, Field field) const {
    return roles.contains(name) && roles.at(name).has(field);
  }
};

// The steps, in the order in which they run.

/// Infers which file or sheet is which table, from names, headings, and the values that they share.
void plan_roles(Plan& plan);
/// Infers which column of each table holds which field.
void plan_columns(Plan& plan);
/// Decides whether to look towns up, in which country, and whether longitudes must change sign.
void plan_places(Plan& plan);
/// Makes up the candidate sites, sizes and rates that the data lack. `builder` holds the tables as
/// read with the plan so far. `candidates` is the number of towns to propose as sites.
void plan_figures(Plan& plan, const ScenarioBuilder& builder,
                  std::optional<std::size_t> candidates);
/// Adds a places.csv for the user to fill in, if the town of any address is in doubt.
void plan_corrections(Plan& plan, const ScenarioBuilder& builder);

}  // namespace redoubt::io
