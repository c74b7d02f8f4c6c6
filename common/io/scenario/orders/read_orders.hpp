#pragma once

#include <unordered_map>

#include "common/io/scenario/builder.hpp"
#include "common/io/scenario/name_column.hpp"
#include "common/io/scenario/orders/date_column.hpp"

namespace redoubt::io {

/// Derives the branches from the order lines, where there is no table of branches. Each customer
/// gets a branch for each of its addresses or coordinates.
class BranchesFromOrders {
 public:
  /// Keeps references to `builder` and `orders`.
  BranchesFromOrders(ScenarioBuilder& builder, Table& orders);

  /// The current line's branch, which is added to the builder if it is new.
  std::optional<BranchId> find();
  /// Names the branches, after the last line.
  void finish();

 private:
  /// Finds or adds the current line's branch, ignoring differences of case and the like.
  std::optional<BranchId> find_by_meaning();

  ScenarioBuilder& builder_;
  Table& orders_;
  std::vector<Field> fields_;  // those that tell branches apart
  std::string spelling_;       // the current line's cells for `fields_`
  std::unordered_map<std::string, BranchId> by_spelling_, by_meaning_;
  std::unordered_map<std::string, std::vector<BranchId>> by_customer_;
  std::vector<RowIdentity> identities_;
};

/// Adds dated order lines up by demand and whole period.
class PeriodSums {
 public:
  PeriodSums(Days span, double period_days);

  /// Adds one order line to the sums of the demand at position `demand`. The line's `days` are
  /// clamped to the span, and `quantity` is spread evenly over them. The part that falls after the
  /// last whole period is dropped.
  void add(std::size_t demand, Days days, double quantity);
  /// Returns the sums, with 0 for a negative sum and for any demand whose quantity in the builder
  /// is 0. Warns of a long gap between dates, under the table's `title`.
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

/// Scales the builder's demands from sums over `span` to quantities per period, and reports how.
/// Returns the divisor, in periods, which is 1 if nothing is scaled. Call `dates.resolve` first.
double average_over_span(ScenarioBuilder& builder, const Table& orders, const DateColumn& dates,
                         Days span);

}  // namespace redoubt::io
