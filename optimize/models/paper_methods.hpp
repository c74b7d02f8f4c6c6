#pragma once

#include <span>
#include <vector>

#include "optimize/method.hpp"
#include "optimize/models/build_columns.hpp"
#include "optimize/options.hpp"

namespace redoubt::optimize {

/// The paper's linearizations of M. They differ only in which assignments are binary.
enum class Linearization {
  lm,        ///< Primaries and backups.
  rlm,       ///< Backups: a demand may have several primaries.
  rlm_star,  ///< Neither. The cost of backups can then vanish, so it gives only a bound.
};

/// One of the paper's linear models, with its equations (9) to (13) and (15) to (28). Without (28),
/// an unbuilt site could back up a primary that never fails. A missing lane has no columns.
class PaperModel {
 public:
  /// Throws InputError where the model would be too large.
  PaperModel(const CompiledProblem& problem, Linearization kind, const ModelNames& names = {});

  const mip::LinearModel& linear() const { return model_; }
  std::vector<Warehouse> warehouses(std::span<const double> values) const {
    return builds_.warehouses(values);
  }
  /// The design of a solution. Not for RLM*, whose backups are fractions.
  Design design(std::span<const double> values) const;

 private:
  /// The columns that make one site a demand's primary and its backup: the paper's y.
  struct RoleColumns {
    SiteId site;
    int primary = 0;
    int backup = 0;
  };
  struct DemandRoles {
    DemandId demand;
    std::vector<RoleColumns> roles;
  };
  class Builder;

  mip::LinearModel model_;
  BuildColumns builds_;
  std::vector<DemandRoles> demands_;
};

/// The model that one of the paper's methods solves, or for `two_stage` solves first.
PaperModel first_paper_model(const CompiledProblem& problem, Method method, const Options& options,
                             const ModelNames& names = {});

/// Runs one of the paper's methods. An infeasible result carries no reason.
MethodResult solve_paper_method(const CompiledProblem& problem, Method method,
                                const Options& options);

}  // namespace redoubt::optimize
