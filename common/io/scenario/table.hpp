#pragma once

#include <map>
#include <optional>
#include <string>

#include "common/geography.hpp"
#include "common/io/scenario/fields.hpp"
#include "common/io/table/table_reader.hpp"
#include "common/io/table/time_unit.hpp"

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

/// Reads a column whose heading may name another unit of time than the period: a length of time in
/// periods, or the probability of an event in a period. It says what it converts, and warns where
/// it cannot convert. A column with a scale is read as it is.
class TimeColumn {
 public:
  TimeColumn(Table& table, Field field, std::optional<double> period_days, Problems& problems);

  /// Of the current row. `bounds` hold for a figure that is not converted; one that is may lie
  /// below a period, and need not be whole.
  std::optional<double> periods(const Bounds& bounds);
  /// Of the current row, which must give one. Periods are taken to be independent.
  std::optional<double> probability();

 private:
  Table& table_;
  Field field_;
  std::optional<double> periods_in_unit_;  // nothing where figures are read as they are
};

}  // namespace redoubt::io
