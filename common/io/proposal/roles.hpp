#pragma once

#include <map>

#include "common/io/proposal.hpp"
#include "common/io/proposal/profile.hpp"
#include "common/io/table/field.hpp"

namespace redoubt::io {

/// A file or sheet as one of a scenario's tables.
struct Role {
  const TableProfile* table = nullptr;
  std::map<Field, const ColumnProfile*> columns = {};  ///< Null leaves the field unused.
  bool matrix = false;
  std::map<Field, double> scale = {};
  std::map<Field, std::string> fill = {};
  std::vector<std::size_t> skip_rows = {};

  const ColumnProfile* operator[](Field field) const {
    const auto found = columns.find(field);
    return found == columns.end() ? nullptr : found->second;
  }
};

/// By the name of the scenario's table.
using Cast = std::map<std::string, Role>;

inline const TableProfile* table_in(const Cast& roles, const std::string& name) {
  return roles.contains(name) ? roles.at(name).table : nullptr;
}

/// Works out which is which, from names, headings, and the values that tables share. The answer
/// points into `tables`. What is in doubt goes to `proposal`.
Cast assign_roles(const std::vector<TableProfile>& tables, Proposal& proposal);
/// The last part of that.
void choose_columns(Cast& roles, Proposal& proposal);

}  // namespace redoubt::io
