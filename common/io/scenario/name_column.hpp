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

/// The columns that may stand beside the name of a site or branch.
inline const std::vector<Field> place_details{Field::id,     Field::name,    Field::city,
                                              Field::region, Field::country, Field::postal_code};

Address address_in(const Table& table, const Row& row);

/// A name for each row. A name that repeats is replaced by the id, or extended by as much of the
/// address as tells the rows apart. If neither tells them apart, the name still repeats.
std::vector<std::string> distinct_names(const std::vector<RowIdentity>& identities);

/// Adds to `index` the aliases that are new and occur only once, and returns them. Adds nothing if
/// any alias already names another item.
Aliases add_aliases(NameIndex& index, const Aliases& aliases);

/// The position in `index` of the item that the current row names in `field`. If that name is not
/// listed, tries the row's id and address, and reports a problem if they fail too.
std::optional<std::size_t> find_listed(Table& table, Field field, NameIndex& index);

/// Reads the names of a table of sites, branches or products into a `NameIndex`, a row at a time.
/// Rows that share a name get distinct ones, and further ids and names become aliases.
class NameColumn {
 public:
  /// Keeps references to `table` and `index`.
  NameColumn(Table& table, Field field, NameIndex& index);

  /// Adds the current row's name, made distinct, to the index. Returns what `Table::define` does.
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
