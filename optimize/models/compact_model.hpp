#pragma once

#include <utility>
#include <vector>

#include "optimize/models/build_columns.hpp"
#include "optimize/options.hpp"

namespace redoubt::optimize {

enum class CompactGoal {
  cost,            ///< The formula cost.
  extra_capacity,  ///< The total load above the capacities, which warehouses may then exceed.
};

/// An exact formulation of model M with a tight linear relaxation; docs/reference/model.md explains
/// the other letters. For each demand, site and size, u is the primary share and r the chance of
/// shipping as backup. P is the largest failure probability p at the other sites.
///
///     minimize  sum F x + sum d (nu + tau) ((1 - p) u + r)
///     sum u = 1,  sum r = sum p u     for each demand
///     u + r / P <= x                  for each demand, site and size
///     sum d (u + r) <= V x            for each site and size
///
/// Further rows tie r to one backup, to shares of backups, or under n-1 to primary and backup
/// pairs. An optional backup is one more r, at the shortage cost. Where nothing fails, this is the
/// textbook model of capacitated facility location.
struct CompactModel {
  mip::LinearModel linear;
  /// For the goal `extra_capacity`, each warehouse's column for the load above its capacity.
  std::vector<std::pair<Warehouse, int>> extra_capacity;
};

/// Roughly how many coefficients the model has.
double compact_coefficients(const CompiledProblem& problem, CapacityRule capacity);

/// Builds the model that minimizes `goal`, or throws InputError if it would be too large. For
/// `extra_capacity`, each site must have at most one size.
CompactModel compact_model(const CompiledProblem& problem, Sourcing sourcing, CapacityRule capacity,
                           CompactGoal goal, const ModelNames& names = {});

}  // namespace redoubt::optimize
