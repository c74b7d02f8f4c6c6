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

  /// The current row's coordinates. Nothing if both are blank, or after reporting an invalid one.
  std::optional<Coordinates> location();
  /// Adds the name in the current row's `field` to `index`, and returns it. A non-empty `renamed`
  /// replaces that name. Reports a blank, invalid or repeated name, and then returns nothing.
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

  /// The current row's length of time, in periods. A figure that is converted from another unit
  /// need only be positive and at most `bounds.max`; any other must meet all of `bounds`.
  std::optional<double> periods(const Bounds& bounds);
  /// The current row's probability per period, which is required. Periods count as independent.
  std::optional<double> probability();

 private:
  Table& table_;
  Field field_;
  std::optional<double> periods_in_unit_;  // nothing where figures are read as they are
};

}  // namespace redoubt::io
