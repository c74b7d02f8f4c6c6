#pragma once

#include <span>
#include <vector>

#include "optimize/exact/assignment/assignment_model.hpp"

namespace redoubt::optimize::exact {

/// A pair that a demand may use.
struct PairColumn {
  double unit_cost = 0;
  Pair pair = 0;
};

/// A choice: a demand that may still use several pairs, namely the columns [first, end).
struct DemandChoice {
  int demand = 0;
  int first = 0;
  int end = 0;
  double quantity = 0;
};

/// The columns of an assignment's LP: the pairs of primary and backup that each demand may still
/// use. A demand with only one pair left is settled: its load and cost go into `room` and
/// `settled_cost`.
struct Columns {
  std::vector<PairColumn> columns;
  std::vector<DemandChoice> choices;
  std::vector<Pair> settled;  ///< By demand; meaningless for one that has a choice.
  std::vector<double> room;   ///< By row, what the settled demands leave.
  double settled_cost = 0;    ///< Fixed costs included.
  bool feasible = true;       ///< False once a demand has no column at all.

  Columns() = default;
  explicit Columns(const AssignmentModel& model)
      : settled(model.problem().demands), room(model.limits()), settled_cost(model.fixed_cost()) {}

  std::span<const PairColumn> of(const DemandChoice& choice) const {
    return std::span(columns).subspan(choice.first, choice.end - choice.first);
  }

  /// Ends the list of `demand`'s columns, which were appended from position `first` on. With
  /// several columns the demand becomes a choice, with one it is settled, and with none `feasible`
  /// is cleared.
  void close_demand(const AssignmentModel& model, int demand, int first) {
    const int end = static_cast<int>(columns.size());
    if (end - first > 1) {
      choices.push_back({demand, first, end, model.problem().quantity[demand]});
    } else if (end == first) {
      feasible = false;
    } else {
      settle(model, demand, columns.back());
      columns.pop_back();
    }
  }

  /// Keeps the columns for which keep(choice index, column index) holds.
  template <class Keep>
  void filter(const AssignmentModel& model, Keep keep) {
    int next_column = 0;
    std::size_t next_choice = 0;
    for (std::size_t position = 0; position < choices.size(); ++position) {
      const DemandChoice choice = choices[position];
      const int first = next_column;
      for (int j = choice.first; j < choice.end; ++j) {
        if (keep(position, j)) columns[next_column++] = columns[j];
      }
      if (next_column - first > 1) {
        choices[next_choice++] = {choice.demand, first, next_column, choice.quantity};
      } else if (next_column == first) {
        feasible = false;
      } else {
        settle(model, choice.demand, columns[--next_column]);
      }
    }
    columns.resize(next_column);
    choices.resize(next_choice);
  }

  /// The assignment in which choice k takes column `picked[k]`, and each settled demand its pair.
  std::vector<Share> shares(const std::vector<int>& picked) const {
    std::vector<Share> all(settled.size());
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = {static_cast<int>(i), settled[i]};
    for (std::size_t k = 0; k < choices.size(); ++k) {
      all[choices[k].demand].pair = columns[picked[k]].pair;
    }
    return all;
  }

 private:
  void settle(const AssignmentModel& model, int demand, PairColumn column) {
    const double quantity = model.problem().quantity[demand];
    settled[demand] = column.pair;
    settled_cost += quantity * column.unit_cost;
    model.for_each_row(column.pair, [&](int row, double load) { room[row] -= quantity * load; });
  }
};

}  // namespace redoubt::optimize::exact
