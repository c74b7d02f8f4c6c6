#pragma once

#include <vector>

#include "optimize/exact/assignment/gub_simplex.hpp"

// An AssignmentModel has demands * warehouses^2 columns, one for each demand and pair of primary
// and backup, so the LP only ever sees the promising columns. All `prices` here are by row.

namespace redoubt::optimize::exact {

/// The linear relaxation of one set's assignment, as far as it was solved.
struct AssignmentLp {
  GubSimplex::Outcome outcome = GubSimplex::Outcome::stalled;
  double bound = 0;           ///< Holds over all pairs, whatever the outcome.
  std::vector<Share> shares;  ///< Where optimal.
  std::int64_t work = 0;
};

/// Solves the model's LP by column generation, or stops once the bound reaches `cutoff`. `prices`
/// gives the starting prices, and receives the final prices.
AssignmentLp relax_assignment(const AssignmentModel& model, std::vector<double>& prices,
                              double cutoff);

/// The columns whose reduced cost at these prices, times the demand's quantity, is at most
/// `margin`. Returns nothing if there are more than `max_columns`.
std::optional<Columns> columns_within(const AssignmentModel& model,
                                      const std::vector<double>& prices, double margin);

/// For each demand, two unit costs that include these prices: that of its cheapest pair, and that
/// of shipping from this pair's backup. Every demand must have a possible pair.
std::vector<std::pair<double, double>> cheapest_priced_costs(const AssignmentModel& model,
                                                             const std::vector<double>& prices);

/// For each demand, its best few primaries at these prices, each with its best few backups.
Columns cheapest_columns(const AssignmentModel& model, const std::vector<double>& prices);

}  // namespace redoubt::optimize::exact
