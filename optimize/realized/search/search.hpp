#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "common/stop.hpp"
#include "optimize/realized/search/instance.hpp"

namespace redoubt::optimize::realized {

/// How long a search goes on, and how it reports.
struct SearchControl {
  /// Scales the work allowed.
  double effort = 1;
  /// The search ends after this many generations (see SetSearch) without a gain, times `effort`.
  int patience = tuning.sets.patience;
  /// A value at or below which there is no need to look further.
  double good_enough = 0;
  /// The share of the value that may be given up to clear slight shortages.
  double tolerance = 0;
  /// Asks the search to try no more sets of warehouses, and only to improve the best found.
  StopCheck should_finish;
  StopCheck should_stop;
  /// Receives the best value so far, on the caller's thread.
  std::function<void(double)> on_progress;
};

/// Runs a best-first search over sets of warehouses, from `starts` that obey `instance.choices`.
/// Returns the best design, which has passed the evaluator, or nothing if none was feasible. Unless
/// a stop check ends the search, its answer does not depend on threads or clocks.
std::optional<Design> search(const Instance& instance, std::span<const Design> starts,
                             const SearchControl& control);

/// Improves each plan's assignments in parallel, keeping its warehouses, and updates its value.
/// Feasibility comes before value. `key` is the random seed. Returns the work done.
double polish_plans(const Instance& instance, std::span<Plan* const> plans,
                    const PolishSettings& settings, std::uint64_t key,
                    const StopCheck& should_stop);

/// Lowers the shortage probability of a feasible plan by annealing, and raises its value by at most
/// `share`. The cheapest plan often overfills backups by a few units, which counts as a shortage.
void clear_slight_shortages(const Instance& instance, Plan& plan, double share, double effort,
                            const StopCheck& should_stop);

/// Returns the best of `plans` after rounds that each improve fewer plans for longer (Jamieson and
/// Talwalkar, 2016). The plans must be feasible and sorted by value. If there are none, the result
/// is not feasible.
Plan successive_halving(const Instance& instance, std::vector<Plan> plans, double effort,
                        const SearchControl& control);

/// A change to the set of warehouses. A site in both lists changes its size.
struct Move {
  std::vector<SiteId> closed;
  std::vector<Warehouse> opened;
};

/// Lists the moves that open, close, resize or relocate one warehouse. The first three kinds are
/// also listed together with an opposite change of size at a similar site.
std::vector<Move> list_moves(const Instance& instance, const std::vector<Warehouse>& warehouses);

/// The warehouses after the move. Returns nothing if the move closes an unbuilt site or opens a
/// built one, or leaves too many or too few warehouses, or too little capacity for the demand.
std::optional<std::vector<Warehouse>> moved_warehouses(const Instance& instance,
                                                       std::vector<Warehouse> warehouses,
                                                       const Move& move);

/// Each part's primary and backup after the move. Only a relocation changes them, to the new site.
std::vector<Pair> moved_pairs(std::vector<Pair> pairs, const Move& move);

}  // namespace redoubt::optimize::realized
