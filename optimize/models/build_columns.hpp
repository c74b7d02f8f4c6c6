#pragma once

#include <map>
#include <span>
#include <string_view>
#include <vector>

#include "common/model/compiled_problem.hpp"
#include "optimize/mip/linear_model.hpp"
#include "optimize/models/model_names.hpp"

namespace redoubt::optimize {

/// The binary that builds one size at one site: the paper's x.
struct BuildColumn {
  Warehouse warehouse;
  int column = 0;
  double capacity = 0;  ///< No more than the total demand, which is all that it could ever use.
};

/// The columns and rows that all formulations share: what is built, one size per site, the limits
/// on the number of warehouses, the sites that must open, and closing costs.
class BuildColumns {
 public:
  BuildColumns() = default;
  /// Adds the columns and rows to `model`, with fixed and closing costs multiplied by `price`.
  BuildColumns(const CompiledProblem& problem, const ModelNames& names, mip::LinearModel& model,
               double price = 1);

  const std::vector<BuildColumn>& at(SiteId site) const { return columns_[site]; }
  /// These give `factor` times the number of warehouses, or the capacity, built at the site.
  mip::Terms built(SiteId site, double factor) const;
  mip::Terms capacity(SiteId site, double factor) const;

  /// The warehouses that a solution builds.
  std::vector<Warehouse> warehouses(std::span<const double> values) const;

 private:
  IndexedVector<SiteId, std::vector<BuildColumn>> columns_;
};

inline void append(mip::Terms& sum, const mip::Terms& more) {
  sum.insert(sum.end(), more.begin(), more.end());
}
/// The sum of the linear expressions.
template <class... Rest>
mip::Terms joined(mip::Terms sum, const mip::Terms& more, const Rest&... rest) {
  append(sum, more);
  (append(sum, rest), ...);
  return sum;
}

/// Collects the side constraints on a design's primaries: minimum throughputs and service levels.
class SideConstraints {
 public:
  explicit SideConstraints(const CompiledProblem& problem)
      : problem_(problem), far_(problem.max_far_units.size()) {}

  /// Records that `column` is a share of `demand` whose primary is `warehouse`, with these `roles`.
  void add_primary(int column, Warehouse warehouse, DemandId demand, Roles roles);
  /// Adds the rows to the model, once all primaries are noted.
  void write(const BuildColumns& builds, const ModelNames& names, mip::LinearModel& model);

 private:
  const CompiledProblem& problem_;
  std::map<Warehouse, mip::Terms> own_;
  std::vector<mip::Terms> far_;
};

/// Estimates a formulation's size by summing `count(sizes, sites)` over each demand and each site
/// that reaches it. `sizes` counts the site's sizes, and `sites` the sites that reach the demand.
template <class Count>
double count_over_lanes(const CompiledProblem& problem, Count count) {
  double total = 0;
  for (const DemandId demand : problem.demands) {
    const std::vector<SiteId> sites = problem.sites_reaching(demand);
    for (const SiteId site : sites)
      total += count(static_cast<double>(problem.choices[site].sizes.size()),
                     static_cast<double>(sites.size()));
  }
  return total;
}

/// Throws InputError, naming `model`, if that many coefficients would take too much memory.
void require_buildable(std::string_view model, double coefficients);

}  // namespace redoubt::optimize
