#pragma once

#include <vector>

#include "optimize/exact/assignment/gub_simplex.hpp"

// A model has demands * warehouses^2 pairs, so the LP only ever sees the promising ones.

namespace redoubt::optimize::exact {

/// The linear relaxation of one set's assignment, as far as it was solved.
struct AssignmentLp {
  GubSimplex::Outcome outcome = GubSimplex::Outcome::stalled;
  double bound = 0;           ///< Holds over all pairs, whatever the outcome.
  std::vector<Share> shares;  ///< Where optimal.
  std::int64_t work = 0;
};

/// Solves the LP over all pairs by column generation, from `prices` and into them.
AssignmentLp relax_assignment(const AssignmentModel& model, std::vector<double>& prices,
                              double cutoff);

/// The pairs whose reduced cost at these prices, for the whole demand, is at most `margin`. Nothing
/// if they are too many to search.
std::optional<Columns> columns_within(const AssignmentModel& model,
                                      const std::vector<double>& prices, double margin);

/// For each demand, two unit costs at these prices: that of its best pair, and that of the pair's
/// backup alone. Every demand must have a pair.
std::vector<std::pair<double, double>> best_prices(const AssignmentModel& model,
                                                   const std::vector<double>& prices);

/// For each demand, its best few primaries at these prices, each with its best few backups.
Columns nearest_columns(const AssignmentModel& model, const std::vector<double>& prices);

}  // namespace redoubt::optimize::exact
