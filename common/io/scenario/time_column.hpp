#pragma once

#include <optional>
#include <string>

#include "common/io/table/table.hpp"
#include "common/io/table/time_unit.hpp"

namespace redoubt::io {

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
