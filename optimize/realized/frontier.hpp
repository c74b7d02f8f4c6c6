#pragma once

#include <span>
#include <string>
#include <vector>

#include "optimize/realized/realized.hpp"

namespace redoubt::optimize {

/// One point on the trade-off between the formula cost and CVaR.
struct FrontierDesign {
  Design design;
  double formula_cost = 0;
  Score score;      ///< Its objective is the realized mean, and its CVaR is at the goal's level.
  std::string aim;  ///< What the search that found it minimized, such as "realized mean".
};

/// The Pareto front of the formula cost and CVaR, as far as it was found.
struct Frontier {
  /// `heuristic` if all searches finished. If there are no designs, the status of `cheapest`.
  Status status = Status::infeasible;
  Result cheapest;  ///< The result of minimizing the formula cost.
  /// Each has a higher formula cost than the one before it, and has a lower CVaR.
  std::vector<FrontierDesign> designs;
  double seconds = 0;
};

/// Designs from the cheapest by formula to the one with the least CVaR found. The goal's risk
/// weight is not used. Throws InputError as `solve_realized` does.
Frontier trace_frontier(const Scenario& scenario, const RealizedOptions& options = {});

struct CostAndRisk {
  double cost = 0;
  double risk = 0;
};

/// The positions of the points that no other point matches or beats in both cost and risk, by
/// rising cost. Of equal points, the first is kept.
std::vector<std::size_t> non_dominated(std::span<const CostAndRisk> points);

}  // namespace redoubt::optimize
