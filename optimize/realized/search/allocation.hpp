#pragma once

#include <boost/container/static_vector.hpp>
#include <span>
#include <vector>

#include "common/stop.hpp"
#include "optimize/realized/search/incremental_objective.hpp"

namespace redoubt::optimize::realized {

/// The assignment of parts to one set of warehouses, which prices changes incrementally. Warehouses
/// are positions in the set, and `i` and `j` are parts.
class Allocation {
 public:
  /// Takes the plan's pairs, and gives each part whose pair cannot be used the best one left.
  Allocation(const Instance& source, const Plan& start, std::size_t detail);

  /// Whether every part has a pair that it may use. If not, nothing but `plan` may be called.
  bool covered() const { return covered_; }
  std::size_t size() const { return pairs_.size(); }
  const std::vector<Pair>& pairs() const { return pairs_; }
  /// The part's nearest warehouses, among which it chooses.
  std::span<const int> near(std::size_t i) const { return {near_[i].data(), near_[i].size()}; }

  /// Whether the lanes and the rules let the part use the pair.
  bool allows(const DemandPart& part, Pair pair) const;

  /// A pair, and the value that the allocation would have with it.
  struct PricedPair {
    Pair pair;
    double value = 0;
  };
  /// The part's best other pair, if that brings the value below `threshold`, and else its present
  /// one. If bit k of `skipped` is set, the k-th nearest warehouse is not tried as the backup.
  PricedPair best_pair(std::size_t i, double threshold, unsigned skipped = 0);
  void move(std::size_t i, Pair to);
  /// What swapping the two parts' pairs would add to their unit costs, with capacities ignored.
  double swap_unit_cost(std::size_t i, std::size_t j) const;
  /// Swaps the part's pair for the one that the `others` have in common, if that brings the
  /// value below `threshold`. Each `swap_unit_cost` must be finite.
  void swap_pairs(std::size_t i, std::span<const std::size_t> others, double threshold);

  /// When the part's warehouses, or the very nearest ones, last changed. The clock counts changes.
  std::size_t changed_at(std::size_t i) const;
  std::size_t now() const { return clock_; }
  void mark_changed(int w) { changed_at_[w] = ++clock_; }
  /// `no_site` for a site that is not built.
  int position(SiteId site) const { return position_[site.value()]; }
  int warehouse_count() const { return static_cast<int>(warehouses_.size()); }

  /// The allocation as a plan. Its value is unlimited where the parts are not covered.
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

/// Local search: moves single parts until none gains, and then removes what it can of any excess
/// load. Gives up once another sweep with the same gain as the last would not reach `target`.
void descend(Allocation& allocation, const StopCheck& should_stop, double target = unlimited);

/// Simulated annealing by single moves and swaps, and a last descent. With no sweeps it only
/// descends. It may end worse than it began.
void anneal(Allocation& allocation, Cooling cooling, std::uint64_t key,
            const StopCheck& should_stop);

/// Reassigns all parts at once by a linear model of the goal around the present allocation. A
/// backup is often exactly full for several primaries, and then only many moves together gain. Only
/// the largest `integer_parts` are integer in the model. The others are rounded.
void reassign_all(Allocation& allocation, std::size_t integer_parts, const StopCheck& should_stop);

}  // namespace redoubt::optimize::realized
