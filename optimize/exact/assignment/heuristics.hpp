#pragma once

#include <optional>
#include <vector>

#include "optimize/exact/assignment/gub_simplex.hpp"
#include "optimize/exact/incumbent.hpp"

namespace redoubt::optimize::exact {

/// A greedy assignment. It first prices capacity so that each warehouse keeps some spare. Each
/// demand, the largest first, then gets the cheapest primary with room, and last the cheapest
/// backup with room.
std::optional<Solution> assign_greedily(const AssignmentModel& model, const Prices& guess);

/// Large neighbourhood search on the incumbent, which must have this model's warehouses. Most
/// demands keep their pair, and a short branch and bound reassigns the rest within `columns`. It
/// goes on for about `budget`, and returns the work done.
std::int64_t search_assignment_neighbourhoods(const AssignmentModel& model, const Columns& columns,
                                              const std::vector<double>& prices,
                                              Incumbent& incumbent, std::uint64_t seed,
                                              std::int64_t budget);

/// Hands the columns to Cbc, whose cuts close some gaps that branching alone cannot, for at most
/// `node_limit` nodes. Returns a bound on the assignments that it leaves open, infinite if none.
double finish_with_cbc(const AssignmentModel& model, const Columns& columns, Incumbent& incumbent,
                       int node_limit);

/// The solution that rounding found, if any, and the work that it took.
struct Rounding {
  std::optional<Solution> solution;
  std::int64_t work = 0;
};

/// Turns the LP's solution over `columns` into a single-sourced one. Demands are moved and swapped
/// while overloads pay a penalty, which rises on overloaded rows and falls once all fit. It goes on
/// for about `budget` of work.
Rounding round_assignment(const AssignmentModel& model, const Columns& columns,
                          const GubSimplex& lp, const std::vector<double>& prices,
                          double cost_to_beat, std::int64_t budget);

}  // namespace redoubt::optimize::exact
