#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "optimize/exact/assignment/columns.hpp"
#include "optimize/exact/assignment/nodes.hpp"
#include "optimize/knapsack.hpp"

namespace redoubt::optimize::exact {

/// Whether no warehouse can fail, so that each row is a plain knapsack and backups are free.
bool only_primaries_matter(const AssignmentModel& model);

/// For such a model, the Lagrangian bound with "each demand has one primary" priced and a 0-1
/// knapsack for each warehouse. It sees the capacity that whole demands waste, as the LP cannot.
class KnapsackBound {
 public:
  explicit KnapsackBound(const AssignmentModel& model) : model_(model), entries_(model.count()) {}

  /// Moves `multipliers` (by demand, per unit) to the best found, and returns the bound there.
  double ascend(const Columns& columns, std::vector<double>& multipliers, int iterations,
                double cutoff);
  /// By choice, the columns of an assignment that met the bound, if one came up.
  const std::optional<std::vector<int>>& assignment() const { return assignment_; }

  /// After `ascend`: by column, the bound if its demand must use it.
  std::vector<double> probe(const Columns& columns, const std::vector<double>& multipliers);
  /// After `ascend`: a large demand on which the knapsacks could not agree.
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
