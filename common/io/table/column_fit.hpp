#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "common/io/problem_list.hpp"
#include "common/io/table/schema.hpp"

namespace redoubt::io {

/// Decides from its cells whether an `AddedColumn` means what its heading says. If so, the cells
/// that do not fit are refused. Otherwise the column is left unused, with a warning.
class ColumnFit {
 public:
  void add_fitting() { ++in_favour_; }
  /// Counts a cell that does not fit. `place` is its file, row and column.
  void add(const std::string& place, std::string_view cell, const Misfit& misfit);

  bool all_fit() const { return misfits_ == 0; }
  /// Refuses the misfits if at least half of the cells fit or nearly fit, or if the user has
  /// `chosen` the column, and otherwise warns. Cells such as "n/a" and "-" count on neither side.
  void report(Problems& problems, bool chosen = false) const;

 private:
  std::size_t in_favour_ = 0, against_ = 0, misfits_ = 0;
  std::vector<std::pair<std::string, std::string>> first_misfits_;  // position in file, and cause
};

/// Whether a cell that was not accepted as a number is still meant as one: -5, "inf" or "500 km".
bool resembles_number(std::string_view cell);

/// Whether two names differ only by a typing error or by added words.
bool resembles_name(std::string_view cell, std::string_view name);

}  // namespace redoubt::io
