#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "optimize/exact/assignment/columns.hpp"
#include "optimize/exact/assignment/nodes.hpp"
#include "optimize/knapsack.hpp"

namespace redoubt::optimize::exact {

/// Whether no warehouse can fail and n-1 does not apply, so that backups add no cost or load.
bool only_primaries_matter(const AssignmentModel& model);

/// A Lagrangian bound for a model in which `only_primaries_matter`. "Each demand has one primary"
/// is priced, which leaves a 0-1 knapsack for each warehouse. Unlike the LP, this bound accounts
/// for the capacity that whole demands leave unused.
class KnapsackBound {
 public:
  explicit KnapsackBound(const AssignmentModel& model) : model_(model), entries_(model.count()) {}

  /// Moves `multipliers` (by demand, per unit) to the best found, and returns the bound there.
  double ascend(const Columns& columns, std::vector<double>& multipliers, int iterations,
                double cutoff);
  /// By choice, the columns of an optimal assignment, if `ascend` packed each demand exactly once.
  const std::optional<std::vector<int>>& assignment() const { return assignment_; }

  /// By column, the bound if the column's demand must use that column. Call `ascend` first.
  std::vector<double> probe(const Columns& columns, const std::vector<double>& multipliers);
  /// The decision to give a demand its most used primary. The demand is a large one that `ascend`,
  /// which must come first, often packed at different warehouses.
  BranchingDecision branching(const Columns& columns) const;

  std::int64_t work() const { return work_; }

 private:
  struct Entry {
    int choice;
    int column;
  };
  double pack(const Columns& columns, const std::vector<double>& multipliers, int warehouse,
              int left_out, double room);
  double evaluate(const Columns& columns, const std::vector<double>& multipliers);

  const AssignmentModel& model_;
  std::vector<std::vector<Entry>> entries_;  // by warehouse, the columns with it as the primary
  std::vector<Item> items_;                  // of the last knapsack; indexed by column
  int packed_ = 0;
  BinaryKnapsack packer_;
  std::vector<double> gains_;    // by warehouse
  std::vector<char> is_packed_;  // by column
  std::vector<double> usage_;    // by column: a running mean of `is_packed_`
  std::optional<std::vector<int>> assignment_;
  std::int64_t work_ = 0;
};

}  // namespace redoubt::optimize::exact
