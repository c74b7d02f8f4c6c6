#pragma once

#include <map>
#include <vector>

#include "common/io/dates/date.hpp"

namespace redoubt::io {

/// Dates that come at regular intervals, as those of weekly or monthly totals do.
struct Frequency {
  std::map<int, Days> covered;  ///< By date, the days that it stands for.
  std::string dates;            ///< "at the end of a month".
  std::string stretch;          ///< "month".
  bool at_edges = false;        ///< Of months, which is hardly chance even for a few dates.
};

/// Finds weeks, months, their multiples, half months and fiscal months. A date may be moved by a
/// weekend or a holiday, and some may be missing. `days` are distinct and ascending.
std::optional<Frequency> infer_frequency(const std::vector<int>& days);

}  // namespace redoubt::io
