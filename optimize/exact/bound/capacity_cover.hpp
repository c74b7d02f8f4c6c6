#pragma once

#include <vector>

#include "optimize/exact/domain.hpp"

namespace redoubt::optimize::exact {

/// The results of probing: the bounds on a domain with one more decision taken.
struct ProbingBounds {
  std::vector<double> if_built;   ///< By candidate.
  std::vector<double> if_closed;  ///< By site.
};

/// The multiple-choice covering knapsack: picks at most one candidate at each site, so that their
/// capacity covers all demand at the least total value. It is a dynamic program over capacity,
/// which is rounded up to a common unit where need be.
class CapacityCover {
 public:
  CapacityCover(const FlatProblem& problem, const Domain& domain);

  /// Whether the domain allows enough capacity to cover the demand.
  bool possible() const { return possible_; }
  /// Returns the least total of `values` (by candidate), and writes its candidates to `picked`.
  double solve(const std::vector<double>& values, WarehouseSet& picked);
  /// The least total with each candidate built, and with each site closed. Call `solve` with the
  /// same `values` first.
  ProbingBounds probe(const std::vector<double>& values) const;

 private:
  /// One choice at a site, with its capacity in units.
  struct Step {
    int candidate;  // -1 leaves the site closed
    int units;
  };
  /// An undecided site, whose choices are the steps [first, end).
  struct Stage {
    int site;
    int first;
    int end;
  };
  void choose_unit(double needed, const std::vector<int>& candidates);
  void advance(const Stage& stage, const std::vector<double>& values, const double* from,
               double* to) const;
  const double* row(std::size_t stage) const { return &table_[stage * width_]; }

  const FlatProblem& problem_;
  std::vector<int> decided_;
  std::vector<Step> steps_;
  std::vector<Stage> stages_;
  double unit_ = 1;
  int needed_ = 0;
  int width_ = 0;
  bool possible_ = true;
  Doubles table_;  // by stage and capacity: the least value of that many units or more
};

}  // namespace redoubt::optimize::exact
