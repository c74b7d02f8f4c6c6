#pragma once

#include <vector>

#include "optimize/exact/flat_problem.hpp"
#include "optimize/exact/prices.hpp"

namespace redoubt::optimize::exact {

/// A pair: a demand's primary and backup, given by their positions in a WarehouseSet and encoded as
/// (kind * count + primary) * count + backup, where count is `AssignmentModel::count()`. The kind
/// is 0 if the primary meets every service level. Any other kind stands for a number of missed
/// levels and the units in a quantity of 1. So a pair's coefficients do not depend on its demand.
using Pair = int;

/// Part of a demand, served by one pair.
struct Share {
  int demand = 0;
  Pair pair = 0;
  double share = 1;
};

/// A set of warehouses and an assignment of every demand to them, with the formula cost.
struct Solution {
  WarehouseSet warehouses;
  std::vector<Share> shares;
  double cost = 0;
};

/// The linear model of assigning demand to one set of warehouses. Each demand picks a Pair, at a
/// cost per unit, and so loads some rows (constraints). A warehouse is named by its position in the
/// set. Where demand may go short, a last, dummy warehouse is never full and charges the shortage
/// cost.
///
/// Row v is the capacity constraint (14) of warehouse v. Where outages count, row (f + 1) * count +
/// v holds the load of v while f is down. Any rows for minimum throughputs, which are negated, and
/// for service levels follow. For the realized cost, the model only guides the search for sets.
class AssignmentModel {
 public:
  AssignmentModel(const FlatProblem& problem, WarehouseSet warehouses);

  const FlatProblem& problem() const { return *problem_; }
  const WarehouseSet& warehouses() const { return warehouses_; }
  /// The number of warehouses, the dummy included.
  int count() const { return count_; }
  int pairs() const { return static_cast<int>(primary_of_.size()); }
  int rows() const { return static_cast<int>(limits_.size()); }
  int primary(Pair pair) const { return primary_of_[pair]; }
  int backup(Pair pair) const { return backup_of_[pair]; }
  /// The demand's pair with primary `own` and backup 0. Add b to get the pair with backup b.
  Pair first_pair(int demand, int own) const {
    return first_pairs_.empty() ? own * count_ : first_pairs_[std::size_t(demand) * count_ + own];
  }
  /// The row of the load on `warehouse` while `down` has failed.
  int outage_row(int down, int warehouse) const { return (down + 1) * count_ + warehouse; }
  /// Whether the model has rows for minimum throughputs or service levels.
  bool has_side_rows() const { return first_throughput_ < rows(); }

  double fixed_cost() const { return fixed_cost_; }
  double failure_probability(int warehouse) const { return probability_[warehouse]; }
  const std::vector<double>& limits() const { return limits_; }
  /// A row may pass its limit by this much, well inside the evaluator's own tolerance.
  double slack(int row) const { return tolerance::row * sizes_[row]; }

  /// By warehouse, the cost of shipping one unit to `demand` in that role.
  const double* as_backup(int demand) const { return &shipping_[std::size_t(demand) * count_]; }
  const double* as_primary(int demand) const { return as_backup(demand) + primary_offset_; }
  double unit_cost(int demand, Pair pair) const {
    const double down = probability_[primary(pair)];
    return (1 - down) * as_primary(demand)[primary(pair)] + down * as_backup(demand)[backup(pair)];
  }

  /// Calls visit(row, load) for each row that one unit on `pair` loads.
  template <class Visit>
  void for_each_row(Pair pair, Visit visit) const {
    const int own = primary(pair);
    const int other = backup(pair);
    visit(own, 1.0);
    visit(other, probability_[own]);
    if (first_throughput_ < first_service_) visit(first_throughput_ + own, -1.0);
    for (int row = first_service_; row < rows(); ++row) visit(row, coefficient(pair, row));
    if (!problem_->has_outages()) return;
    for (int down = 0; down < count_; ++down) {
      visit(outage_row(down, down == own ? other : own), 1.0);
    }
  }

  /// Calls visit(row, change of load) once for each row that moving one unit between pairs changes.
  template <class Visit>
  void for_each_changed_row(Pair from, Pair to, Visit visit) const {
    const int old_own = primary(from), old_other = backup(from);
    const int new_own = primary(to), new_other = backup(to);
    const auto visit_once = [&](int row) {
      visit(row, coefficient(to, row) - coefficient(from, row));
    };
    visit_once(old_other);
    if (new_other != old_other) visit_once(new_other);
    if (old_own != new_own) {
      if (old_own != new_other) visit_once(old_own);
      if (new_own != old_other) visit_once(new_own);
      if (first_throughput_ < first_service_) {
        visit(first_throughput_ + old_own, 1.0);
        visit(first_throughput_ + new_own, -1.0);
      }
      for (int row = first_service_; row < rows(); ++row) visit_once(row);
    }
    if (!problem_->has_outages()) return;
    const int first = old_own == new_own ? old_own : 0;
    const int end = old_own == new_own ? old_own + 1 : count_;
    for (int down = first; down < end; ++down) {
      const int old_shipper = down == old_own ? old_other : old_own;
      const int new_shipper = down == new_own ? new_other : new_own;
      if (old_shipper == new_shipper) continue;
      visit(outage_row(down, old_shipper), -1.0);
      visit(outage_row(down, new_shipper), 1.0);
    }
  }

  /// The load of one unit on `pair` in `row`.
  double coefficient(Pair pair, int row) const {
    const int own = primary(pair);
    const int other = backup(pair);
    if (row < count_) return row == own ? 1 : row == other ? probability_[own] : 0;
    if (row >= first_throughput_) return side_coefficient(pair, row);
    const int down = primary(row - count_);
    return backup(row - count_) == (down == own ? other : own) ? 1 : 0;
  }

  /// Writes for each pair the sum, over all rows, of the row's value times the pair's coefficient.
  void price_pairs(const std::vector<double>& row_values, std::vector<double>& pair_values) const;
  /// Writes each row's load, given the total quantity that each pair serves.
  void load_rows(const std::vector<double>& pair_quantities, std::vector<double>& loads) const;

  /// Converts prices by candidate and site to prices by row.
  std::vector<double> row_prices(const Prices& prices) const;
  /// Writes prices by row back into `prices`: the inverse of `row_prices`.
  void update(Prices& prices, const std::vector<double>& row_prices) const;

  /// Whether the shares keep every row within its limit.
  bool fits(const std::vector<Share>& shares) const;
  /// The shares as a solution, with their cost.
  Solution solution(std::vector<Share> shares) const;

 private:
  /// A quantity of 1 on a pair of this kind adds `units` to the first `missed` service levels.
  struct Kind {
    int missed = 0;
    double units = 0;
  };

  void add_shipping();
  void add_kinds();
  void add_rows();
  double side_coefficient(Pair pair, int row) const;

  const FlatProblem* problem_;
  WarehouseSet warehouses_;
  int count_;
  double fixed_cost_ = 0;
  std::vector<int> primary_of_, backup_of_;  // these spare divisions in the innermost loops
  std::vector<Kind> kinds_;
  std::vector<Pair> first_pairs_;  // by demand and primary; empty with one kind
  int first_throughput_ = 0, first_service_ = 0;
  std::vector<double> probability_;
  std::vector<double> limits_;
  std::vector<double> sizes_;  // by row, what its tolerance is a share of
  std::vector<double> shipping_;
  std::size_t primary_offset_ = 0;  // in `shipping_`; 0 where both roles cost the same
};

}  // namespace redoubt::optimize::exact
