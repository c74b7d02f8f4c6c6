#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>

#include "common/model/rule_checks.hpp"
#include "optimize/exact/assignment/assignment_model.hpp"

namespace redoubt::optimize::exact {

/// The best solution so far, and the cutoff that follows from its cost and the relative `gap`.
/// Copies are cheap: each task works on its own copy, and the copies are merged in a fixed order.
class Incumbent {
 public:
  Incumbent(const FlatProblem& problem, double gap)
      : problem_(&problem), gap_(std::max(gap * (1 - 1e-6), tolerance::gap)) {}

  const Solution* solution() const { return solution_.get(); }
  double cost() const { return solution_ ? solution_->cost : problem_->cost_upper_bound; }

  /// A part of the search whose bound reaches this cannot beat the solution by more than the gap.
  double cutoff() const {
    if (!solution_) return problem_->cost_upper_bound;
    const double plain = cost() * (1 - gap_);
    return problem_->integer_costs ? std::min(plain, std::ceil(plain) - 1 + margin()) : plain;
  }

  /// The bound, rounded up if every design's cost is a whole number, and at most `cost()`.
  double rounded_up(double bound) const {
    return std::min(
        cost(), problem_->integer_costs ? std::max(bound, std::ceil(bound - margin() / 2)) : bound);
  }

  /// A copy whose cutoff follows from another gap.
  Incumbent with_gap(double gap) const {
    Incumbent copy = *this;
    copy.gap_ = std::max(gap, tolerance::gap);
    return copy;
  }

  /// Replaces the best solution by the offered solution, if that costs less.
  void offer(std::optional<Solution> candidate) {
    if (candidate && candidate->cost < cost()) {
      // The cost of a relaxation may lie below 0.
      if (!problem_->is_realized) require_nonnegative_cost(candidate->cost);
      solution_ = std::make_shared<const Solution>(std::move(*candidate));
    }
  }
  /// Offers the shares as a solution if they satisfy the model's rows, and returns whether they do.
  bool offer_if_fits(const AssignmentModel& model, std::vector<Share> shares) {
    const bool fits = model.fits(shares);
    if (fits) offer(model.solution(std::move(shares)));
    return fits;
  }
  void merge(const Incumbent& other) {
    if (other.cost() < cost()) solution_ = other.solution_;
  }

 private:
  /// The rounding error allowed for where a bound is rounded up to a whole number.
  double margin() const { return tolerance::whole_margin + 2 * tolerance::gap * cost(); }

  std::shared_ptr<const Solution> solution_;
  const FlatProblem* problem_;
  double gap_;
};

}  // namespace redoubt::optimize::exact
