#pragma once

#include <string>
#include <vector>

#include "common/io/places/address.hpp"
#include "common/io/table/table.hpp"
#include "common/provenance.hpp"

// What sites, branches and products are called, where a row may have a name, an id and an address.

namespace redoubt::io {

struct Listing {
  std::string name;
  std::string id = {};
  Address address = {};
};

/// The columns that may stand beside a place's name.
inline const std::vector<Field> place_details{Field::id,     Field::name,    Field::city,
                                              Field::region, Field::country, Field::postal_code};

Address address_in(const Table& table, const Row& row);

/// Each one's name. Where that repeats, its id, or else the name with as much of the address as
/// tells them apart; the name again if nothing does.
std::vector<std::string> distinct_names(const std::vector<Listing>& listings);

/// Makes the aliases known to `index`, and returns those that it took: none if one of them is
/// another item's name, and not those that repeat.
Aliases add_aliases(NameIndex& index, const Aliases& aliases);

/// Finds a row's name in `index`, by its id or address where the name alone is not there.
std::optional<std::size_t> find_listed(Table& table, Field field, NameIndex& index);

/// Defines the names of a table that lists things, a row at a time.
class Roster {
 public:
  /// Keeps references to both.
  Roster(Table& table, Field field, NameIndex& index);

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
