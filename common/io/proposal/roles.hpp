#pragma once

#include <map>

#include "common/io/proposal.hpp"
#include "common/io/proposal/profile.hpp"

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

/// By the name of the scenario's table.
using Roles = std::map<std::string, Role>;

/// Infers which file or sheet is which table, from names, headings, and the values that they share.
/// The result points into `tables`. Remarks for the user go to `proposal`.
Roles assign_roles(const std::vector<TableProfile>& tables, Proposal& proposal);
/// Infers which column of each table holds which field.
void choose_columns(Roles& roles, Proposal& proposal);

}  // namespace redoubt::io
