#pragma once

#include <cstdint>
#include <vector>

#include "optimize/exact/domain.hpp"

namespace redoubt::optimize::exact {

/// The Lagrangian's rows that involve only which warehouses are built: one for each covering
/// constraint, one for the least risk, and one for each count of the domain. Their multipliers are
/// in money.
class DesignRows {
 public:
  DesignRows(const FlatProblem& problem, const Groups& groups, const Domain& domain);

  std::size_t size() const {
    return problem_.covering_constraints.size() + 1 + domain_.counts.size();
  }
  /// Appends how far each multiplier moves in a step of 1.
  void add_scales(Doubles& scales) const;
  /// Writes each candidate's fixed cost less what the rows pay it. Adds to the bound's constant.
  void charge(const double* multipliers, std::vector<double>& charges, double& constant);
  /// Writes by how much the picked warehouses violate each row.
  void write_residuals(const WarehouseSet& picked, double* residuals);
  /// The work of one call of `charge`.
  std::int64_t work() const { return work_; }

 private:
  const FlatProblem& problem_;
  const Groups& groups_;
  const Domain& domain_;
  std::vector<int> open_covering_;  // the lists that sure sites do not satisfy
  std::vector<double> by_site_;     // scratch
  std::int64_t work_ = 0;
};

}  // namespace redoubt::optimize::exact
