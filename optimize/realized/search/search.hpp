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
  /// The search among sets ends after so many generations without a gain, times the effort.
  int patience = tuning.sets.patience;
  /// A value at or below which there is no need to look further.
  double good_enough = 0;
  /// The share of the value that may be given up to clear slight shortages.
  double tolerance = 0;
  /// Asks to try no more sets, and to polish the best ones found.
  StopCheck should_finish;
  StopCheck should_stop;
  /// Receives the best value so far, on the caller's thread.
  std::function<void(double)> on_progress;
};

/// A best-first search over sets of warehouses, from designs that obey the instance's choices.
/// The design returned has passed the evaluator. It ends when it stops gaining or has done its
/// count of work, so unless it is asked to stop, threads and clocks do not change the answer.
std::optional<Design> search(const Instance& instance, std::span<const Design> starts,
                             const SearchControl& control);

/// Improves the assignments of each plan, and values it anew. A feasible plan beats any that is
/// not. Returns the work done.
double polish_plans(const Instance& instance, std::span<Plan* const> plans,
                    const PolishSettings& settings, std::uint64_t key,
                    const StopCheck& should_stop);

/// The least cost often has backups that are short by a few units, which count as shortages all the
/// same. This clears what it can of them, for at most a `share` of the feasible plan's value.
void clear_slight_shortages(const Instance& instance, Plan& plan, double share, double effort,
                            const StopCheck& should_stop);

/// Successive halving (Jamieson and Talwalkar, 2016): each round polishes fewer of the plans for
/// longer. They must be feasible, and sorted by value. Returns the best, which is not feasible if
/// there are none.
Plan successive_halving(const Instance& instance, std::vector<Plan> plans, double effort,
                        const SearchControl& control);

/// A change to the set of warehouses. A site in both lists changes its size.
struct Move {
  std::vector<SiteId> closed;
  std::vector<Warehouse> opened;
};

/// Opening, closing, resizing or relocating one warehouse; and opening, closing or resizing one
/// while a neighbour's size makes up for it.
std::vector<Move> list_moves(const Instance& instance, const std::vector<Warehouse>& warehouses);

/// The warehouses after the move. Nothing where the move does not fit them, or leaves too many,
/// too few, or less capacity than any design needs.
std::optional<std::vector<Warehouse>> moved_warehouses(const Instance& instance,
                                                       std::vector<Warehouse> warehouses,
                                                       const Move& move);

/// The pairs after the move. A relocated warehouse keeps the demand assigned to it.
std::vector<Pair> moved_pairs(std::vector<Pair> pairs, const Move& move);

}  // namespace redoubt::optimize::realized
