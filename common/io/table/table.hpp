#pragma once

#include <map>

#include "common/geography.hpp"
#include "common/io/table/field.hpp"
#include "common/io/table/table_reader.hpp"

namespace redoubt::io {

/// Reads one table of a scenario, a design or a list of hazards.
class Table : public TableReader {
 public:
  Table(const std::function<Source()>& source, const Schema& schema, Problems& problems)
      : TableReader(source, schema, field_catalog(), problems) {}

  /// The row's latitude and longitude; nothing if both are blank.
  std::optional<Coordinates> location();
  /// Adds the cell's name, or else `renamed`, to `index` and returns it, unless it is blank or
  /// repeated.
  std::optional<std::string> define(Field field, NameIndex& index, std::string_view renamed = "");

 private:
  std::map<std::pair<const NameIndex*, std::size_t>, std::size_t> defining_rows_;
};

}  // namespace redoubt::io
