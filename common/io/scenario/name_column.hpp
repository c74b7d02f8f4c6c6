#pragma once

#include <string>
#include <vector>

#include "common/io/places/address.hpp"
#include "common/io/scenario/table.hpp"
#include "common/provenance.hpp"

// What sites, branches and products are called, where a row may have a name, an id and an address.

namespace redoubt::io {

struct RowIdentity {
  std::string name;
  std::string id = {};
  Address address = {};
};

/// The columns that may stand beside a place's name.
inline const std::vector<Field> place_details{Field::id,     Field::name,    Field::city,
                                              Field::region, Field::country, Field::postal_code};

Address address_in(const Table& table, const Row& row);

/// A name for each row. A name that repeats is replaced by the id, or extended by as much of the
/// address as tells the rows apart. It stays as it is if nothing does.
std::vector<std::string> distinct_names(const std::vector<RowIdentity>& identities);

/// Adds the aliases that do not repeat to `index`, and returns them. Adds none at all if one of
/// them is another item's name.
Aliases add_aliases(NameIndex& index, const Aliases& aliases);

/// Finds a row's name in `index`, by its id or address where the name alone is not there.
std::optional<std::size_t> find_listed(Table& table, Field field, NameIndex& index);

/// Reads the names of a table of sites, branches or products into a `NameIndex`, a row at a time.
/// Rows that share a name get distinct ones, and further ids and names become aliases.
class NameColumn {
 public:
  /// Keeps references to both.
  NameColumn(Table& table, Field field, NameIndex& index);

  /// As `Table::define`.
  std::optional<std::string> define();
  /// The row's address. Without a column of towns, its name stands for the town.
  Address address() const;
  /// After the last row, makes the other ids or names known, and appends them to `kept`.
  void finish(Aliases& kept);

 private:
  Table& table_;
  Field field_;
  NameIndex& index_;
  std::map<std::size_t, std::string> renamed_;  // by row
  Aliases aliases_;
};

}  // namespace redoubt::io
