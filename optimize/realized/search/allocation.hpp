#pragma once

#include <boost/container/static_vector.hpp>
#include <span>
#include <vector>

#include "common/stop.hpp"
#include "optimize/realized/search/incremental_objective.hpp"

namespace redoubt::optimize::realized {

/// Gives each part (a DemandPart) a pair (a primary and a backup) among fixed warehouses, and
/// prices changes incrementally. `i` and `j` index `Instance::parts`. `w` and the members of a Pair
/// are positions in `Plan::warehouses`.
class Allocation {
 public:
  /// Copies the assignments of `start`. A part whose primary or backup is not built or not allowed
  /// gets the best pair available. `detail` is `coarse_detail` or `fine_detail`.
  Allocation(const Instance& source, const Plan& start, std::size_t detail);

  /// Whether every part has an allowed primary and backup. If not, only `plan` may be called.
  bool covered() const { return covered_; }
  std::size_t size() const { return pairs_.size(); }
  const std::vector<Pair>& pairs() const { return pairs_; }
  /// The warehouses that part `i` may move to, nearest first.
  std::span<const int> near(std::size_t i) const { return {near_[i].data(), near_[i].size()}; }

  /// Whether the lanes and the rules let the part have this primary and backup.
  bool allows(const DemandPart& part, Pair pair) const;

  /// A pair, and the value that the allocation would have with it.
  struct PricedPair {
    Pair pair;
    double value = 0;
  };
  /// The best new primary and backup for part `i` if they bring the value below `threshold`, and
  /// otherwise its present pair. If bit k of `skipped` is set, `near(i)[k]` is not tried as backup.
  PricedPair best_pair(std::size_t i, double threshold, unsigned skipped = 0);
  /// Gives part `i` the primary and backup in `to`, and updates the value.
  void move(std::size_t i, Pair to);
  /// What swapping the two parts' pairs would add to their unit costs, with capacities ignored.
  double swap_unit_cost(std::size_t i, std::size_t j) const;
  /// Exchanges the primary and backup of part `i` with those that all parts in `others` share, if
  /// that brings the value below `threshold`. Each `swap_unit_cost` must be finite.
  void swap_pairs(std::size_t i, std::span<const std::size_t> others, double threshold);

  /// The time of the last change to part `i`'s primary, backup or few nearest warehouses. Time is
  /// counted in calls of `mark_changed`.
  std::size_t changed_at(std::size_t i) const;
  std::size_t now() const { return clock_; }
  /// Makes the next descent price the parts near warehouse `w` again.
  void mark_changed(int w) { changed_at_[w] = ++clock_; }
  /// The position of the site's warehouse in the plan, or `no_site` if the site is not built.
  int position(SiteId site) const { return position_[site.value()]; }
  int warehouse_count() const { return static_cast<int>(warehouses_.size()); }

  /// The allocation as a plan, valued with the ranking penalty, which stays set. The value is
  /// unlimited unless `covered`.
  Plan plan();
  /// Whether the running cost equals a fresh pricing. CVaR is exact only right after
  /// `update_weights`.
  bool matches_fresh_pricing() const;

  const Instance& instance;
  IncrementalObjective objective;

 private:
  /// Fills `near_[i]`. Returns whether those warehouses can give the part a pair.
  bool list_near(std::size_t i);
  void commit(Pair from, Pair to);

  std::vector<Warehouse> warehouses_;
  std::size_t detail_;
  std::vector<int> position_;  // by site
  std::vector<boost::container::static_vector<int, tuning.descent.near>> near_;
  std::vector<Pair> pairs_;
  bool covered_ = true;
  std::size_t clock_ = 0;
  std::vector<std::size_t> changed_at_;
};

/// Moves one part of demand at a time until no move gains, and then raises the penalty to remove
/// any excess load. Gives up early if repeating the last sweep's gain would not reach `target`.
void descend(Allocation& allocation, const StopCheck& should_stop, double target = unlimited);

/// Runs simulated annealing that moves and swaps parts of demand, and then `descend`. `key` is the
/// random seed. The allocation may end worse than it began.
void anneal(Allocation& allocation, Cooling cooling, std::uint64_t key,
            const StopCheck& should_stop);

/// Reassigns all parts at once by a linear model of the goal around the present allocation. A
/// backup is often exactly full for several primaries, and then only many moves together gain. Only
/// the largest `integer_parts` are integer in the model. The others are rounded.
void reassign_all(Allocation& allocation, std::size_t integer_parts, const StopCheck& should_stop);

}  // namespace redoubt::optimize::realized
