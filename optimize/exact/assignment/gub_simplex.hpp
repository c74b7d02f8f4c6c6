#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "optimize/exact/assignment/columns.hpp"
#include "optimize/exact/assignment/working_basis.hpp"
#include "optimize/exact/incumbent.hpp"

namespace redoubt::optimize::exact {

/// Solves the linear relaxation of an AssignmentModel by the dual simplex method with generalized
/// upper bounds (GUB; Dantzig and Van Slyke, 1967) and a long-step ratio test.
///
/// At row prices y >= 0 each demand takes its cheapest column, called its key, which gives the
/// bound sum_i q_i min_j (cost_j + y a_j) - y room. The method maximizes that concave function
/// along its edges. Only as many demands are split as rows are tight, so the basis is tiny, and a
/// line search passes any number of demands that merely change key. A warm start needs only the
/// prices.
///
/// A `choice` is a position in `Columns::choices`, and a `column` a position in `Columns::columns`.
class GubSimplex {
 public:
  enum class Outcome {
    optimal,
    cut_off,  ///< The bound reached the cutoff, as it does when the rows cannot be met.
    stalled,  ///< A stop, or numerical trouble. The bound still holds.
  };

  /// A quantity moved from a choice's key to another of its columns.
  struct Split {
    int choice = 0;
    int column = 0;
    double quantity = 0;
  };

  explicit GubSimplex(const AssignmentModel& model) : model_(model) {}

  /// Solves the LP, or stops once the bound reaches `cutoff`, which must be finite. `prices`, by
  /// row, gives the starting prices and receives the final prices.
  Outcome solve(const Columns& columns, std::vector<double>& prices, double cutoff);

  /// The lower bound, computed afresh from the final prices so that rounding cannot build up in it.
  double bound() const { return bound_; }
  const std::vector<int>& keys() const { return keys_; }
  Pair key_pair(int choice) const { return pair_of(keys_[choice]); }
  double key_cost(int choice) const { return priced(columns_->columns[keys_[choice]]); }
  const std::vector<Split>& splits() const { return splits_; }
  /// A column's unit cost at the final prices.
  double priced(const PairColumn& column) const {
    return column.unit_cost + pair_prices_[column.pair];
  }
  /// By choice, the column that serves more than half of the demand, or else the choice's key.
  std::vector<int> rounded() const;
  /// The optimal solution.
  std::vector<Share> shares() const;
  /// The columns and matrix cells visited so far, which measure time alike on any machine.
  std::int64_t work() const { return work_; }

 private:
  /// What leaves the basis: a split, or else the slack of a row.
  struct Leaving {
    int split = -1;
    int row = -1;
    double violation = 0;  // signed for a row: above its limit is positive
    bool is_key = false;   // of the split's choice, in place of the split
    double score = 0;
  };

  /// Where, along the edge, another column becomes as cheap as a choice's key.
  struct Crossing {
    double step;
    int choice;
    int column;
    bool operator<(const Crossing& other) const { return step > other.step; }
  };

  Pair pair_of(int column) const { return columns_->columns[column].pair; }
  double choose_keys();
  void guess_basis();
  void invert();
  void find_loads();
  void solve_primal();
  std::optional<Leaving> choose_leaving();
  double edge_length(const Leaving& leaving);
  int release(const Leaving& leaving);
  const std::vector<double>& express(const Split& split);
  void add_row(int row);
  void remove_row(int row, int position);
  std::optional<Crossing> next_crossing(int choice, double before) const;
  void long_step(int position, double slope, double cutoff);
  void set_key(int choice, int column);

  const AssignmentModel& model_;
  const Columns* columns_ = nullptr;
  std::vector<double> prices_, pair_prices_;
  std::vector<double> direction_, pair_slopes_;
  std::vector<double> key_quantities_, quantities_;  // by pair
  std::vector<double> loads_, residuals_;
  std::vector<double> off_key_;  // by choice; 0 between uses
  std::vector<int> keys_;
  std::vector<Split> splits_, candidates_;  // a choice of -1 stands for a row's slack
  std::vector<int> tight_rows_;
  std::vector<int> position_;  // by row, among the tight ones, or -1
  std::vector<char> is_split_;
  std::vector<Leaving> violations_;
  WorkingBasis::Sparse entries_;
  int updates_left_ = 0;  // before the basis is inverted anew
  std::vector<Crossing> crossings_;
  WorkingBasis basis_;
  double bound_ = 0;
  std::int64_t work_ = 0;
};

/// Turns the LP's solution over `columns` into a single-sourced assignment. Demands are moved and
/// swapped while overloads pay a penalty, which rises on overloaded rows and falls once all fit.
/// After about `budget` of work, offers the best result to the incumbent and returns the work done.
std::int64_t round_assignment(const AssignmentModel& model, const Columns& columns,
                              const GubSimplex& lp, const std::vector<double>& prices,
                              Incumbent& incumbent, std::int64_t budget);

}  // namespace redoubt::optimize::exact
