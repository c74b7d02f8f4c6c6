#pragma once

#include <unordered_map>

#include "common/io/scenario/builder.hpp"
#include "common/io/scenario/name_column.hpp"
#include "common/io/scenario/orders/date_column.hpp"

namespace redoubt::io {

/// The branches of a scenario that does not list them: each customer of the order lines, at each of
/// its places.
class OrderingBranches {
 public:
  /// Keeps references to both.
  OrderingBranches(ScenarioBuilder& builder, Table& orders);

  /// The current line's branch, which is added to the builder if it is new.
  std::optional<BranchId> find();
  /// Names the branches, after the last line.
  void finish();

 private:
  std::optional<BranchId> find_by_meaning();

  ScenarioBuilder& builder_;
  Table& orders_;
  std::vector<Field> fields_;  // those that tell branches apart
  std::string spelling_;       // their cells in the current line
  std::unordered_map<std::string, BranchId> by_spelling_, by_meaning_;
  std::unordered_map<std::string, std::vector<BranchId>> by_customer_;
  std::vector<RowIdentity> identities_;
};

/// Adds dated order lines up by demand and whole period.
class PeriodSums {
 public:
  PeriodSums(Days span, double period_days);

  /// A line of several days is spread evenly over them. A return from outside the span counts on
  /// its nearest day.
  void add(std::size_t demand, Days days, double quantity);
  /// Those of the builder's demands that are 0 have no history. Warns of long gaps.
  DemandHistory finish(ScenarioBuilder& builder, const DateColumn& dates, const std::string& title);

 private:
  void warn_of_longest_gap(const DateColumn& dates, const std::string& title,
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

/// Turns the builder's sums over the whole span into demands for a period, and reports how. Returns
/// the number of periods that they were divided by. `dates` are resolved.
double average_over_span(ScenarioBuilder& builder, const Table& orders, const DateColumn& dates,
                         Days span);

}  // namespace redoubt::io
