#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <set>

#include "common/io/table/field_catalog.hpp"
#include "common/io/table/number.hpp"

namespace redoubt::io {

/// How the user wants one table to be read. Its maps are by the name of a field.
struct Mapping {
  std::string place;                ///< Where it is written, for messages.
  std::filesystem::path file = {};  ///< Empty for the table's usual place.
  std::string sheet = {};
  /// The heading of each field. An empty one leaves the field unused.
  std::map<std::string, std::string> columns = {};
  std::map<std::string, double> scale = {};
  std::map<std::string, std::string> fill = {};  ///< What a blank cell or a missing column holds.
  std::set<std::size_t> skip_rows = {};
};

/// Why a cell does not fit its column.
struct Misfit {
  std::string cause = {};  ///< To follow the cell in a message; empty if it fits.
  bool near = false;       ///< It is plainly meant for such a column, as a misspelt value is.
};

/// An optional column that the first release ignored. A file of that time may hold anything under
/// its name, so `ColumnFit` checks the cells before the column is used.
struct AddedColumn {
  Field field;
  const Bounds* bounds = nullptr;                       ///< For numbers.
  std::function<Misfit(std::string_view)> misfit = {};  ///< For text.
};

/// The columns of one kind of table.
struct Schema {
  std::string_view name;        ///< Of its file, less ".csv", or of its sheet.
  std::vector<Field> required;  ///< The first is the subject, which says what a row is about.
  std::vector<Field> optional;
  /// For a table that may be a matrix: whether a heading can name one of its columns.
  std::function<bool(std::string_view)> heads_matrix_column = {};
  /// Words that occur in other names for such a table. An unread file with one gets a warning.
  std::string_view other_names = {};
  std::vector<AddedColumn> added = {};
  /// The first release ignored the whole table. One with another header, or a name that is only
  /// like its own, is therefore left unread with a warning.
  bool is_added = false;
  /// Optional columns that get no warning when one is absent, misspelt or repeated. An id or a town
  /// among them stands in for a missing subject.
  std::vector<Field> details = {};
  const Mapping* mapping = nullptr;

  std::vector<Field> fields() const;
  /// Whether each row names a new thing.
  bool defines_names() const { return required.size() == 1; }
};

}  // namespace redoubt::io
