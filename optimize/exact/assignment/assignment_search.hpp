#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "optimize/exact/assignment/nodes.hpp"
#include "optimize/exact/incumbent.hpp"

namespace redoubt::optimize::exact {

/// Finds the best assignment to one set of warehouses, by a best-first branch and bound on
/// GubSimplex with plunges (see Plunge). Each call of `advance` does one limited slice of the work,
/// so that a hard set never holds up the other sets.
class AssignmentSearch {
 public:
  /// `bound` is a known lower bound on the cost of any design with these warehouses.
  AssignmentSearch(const FlatProblem& problem, WarehouseSet warehouses, double bound)
      : problem_(&problem), warehouses_(std::move(warehouses)), bound_(bound) {}

  /// Solves the LP from a guess at its prices, and rounds it. Returns the work done.
  std::int64_t start(Incumbent& incumbent, const Prices& guess);
  /// Continues the search for about `budget` of work. Returns the work done.
  std::int64_t advance(Incumbent& incumbent, std::int64_t budget);

  /// Hands half of the open nodes to a new search, if there are enough to keep two threads busy.
  std::optional<AssignmentSearch> divide();

  /// A lower bound on the assignments that are still open; infinite once none is.
  double bound() const { return bound_; }
  /// Whether the known optimum lies in what is still open.
  bool holds(const KnownOptimum& known) const;
  /// Whether, under split sourcing, the LP has stalled so often that the set is given up. `bound()`
  /// still holds.
  bool stuck() const {
    return !problem_->single_sourcing && slices_ >= problem_->tuning.assignment.stalled_slices;
  }
  int slices() const { return slices_; }
  const WarehouseSet& warehouses() const { return warehouses_; }

 private:
  std::int64_t relax(const AssignmentModel& model, Incumbent& incumbent);
  std::int64_t round(const AssignmentModel& model, Incumbent& incumbent) const;

  const FlatProblem* problem_;
  WarehouseSet warehouses_;
  std::vector<double> prices_;
  double bound_;
  double lp_bound_ = 0;  // at `prices_`
  OpenNodes open_{problem_->tuning.assignment.best_first_nodes};
  PseudoCosts pseudo_costs_;
  int slices_ = 0;
  bool is_subtree_ = false;  // Cbc solves a whole set, so a subtree never calls it.
};

}  // namespace redoubt::optimize::exact
