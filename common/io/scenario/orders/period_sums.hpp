#pragma once

#include "common/io/scenario/draft.hpp"
#include "common/io/scenario/orders/date_column.hpp"

namespace redoubt::io {

/// Adds dated order lines up by demand and whole period.
class PeriodSums {
 public:
  PeriodSums(Days span, double period_days);

  /// A line of several days is spread evenly over them. A return from outside the span counts on
  /// its nearest day.
  void add(std::size_t demand, Days days, double quantity);
  /// `means` are the demands for one period; those of 0 have no history. Warns of long gaps.
  DemandHistory finish(const std::vector<double>& means, const DateColumn& dates,
                       const std::string& title, Problems& problems);

 private:
  void tell_longest_gap(const DateColumn& dates, const std::string& title,
                        Problems& problems) const;

  void add_pending();

  Days span_;
  double period_days_;
  std::size_t periods_;
  std::vector<int> ends_;  // by day, where the longest line that starts on it ends
  std::vector<double> totals_;
  std::vector<double> quantities_;
  // Amounts for cells of `quantities_`, which are added in batches so that cache misses overlap.
  std::vector<std::pair<std::size_t, double>> pending_;
  bool too_many_ = false;
};

/// Turns the draft's sums over the whole span into demands for a period, and reports how. Returns
/// the number of periods that they were divided by. `dates` are resolved.
double average_over_span(Draft& draft, const Table& orders, const DateColumn& dates, Days span);

}  // namespace redoubt::io
