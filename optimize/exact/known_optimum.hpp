#pragma once

#include <map>
#include <mutex>
#include <string>

#include "optimize/exact/assignment/columns.hpp"
#include "optimize/exact/assignment/nodes.hpp"
#include "optimize/exact/domain.hpp"
#include "optimize/options.hpp"

namespace redoubt::optimize::exact {

/// The debug mode. It follows one feasible design through the search, and throws Error where a step
/// wrongly cuts that design off. Threads share it.
class KnownOptimum {
 public:
  /// Throws InputError for a design that the options do not allow.
  KnownOptimum(const Scenario& scenario, Design design, const Options& options);
  /// Finds the design's candidates and pairs. It comes before any other call.
  void index_design(const FlatProblem& problem);

  const WarehouseSet& warehouses() const { return warehouses_; }
  /// Whether the domain allows the design's set of warehouses.
  bool lies_in(const Domain& domain, const FlatProblem& problem) const;
  /// Whether the columns, or the decisions, allow the design's assignment, and whether it uses this
  /// pair. All three are false under split sourcing, and for another set of warehouses.
  bool lies_in(const AssignmentModel& model, const Columns& columns) const;
  bool lies_in(const AssignmentModel& model, const std::vector<BranchingDecision>& decisions) const;
  bool uses(const AssignmentModel& model, int demand, Pair pair) const;

  /// Whether a search with this cutoff still has to find the design, which has its own rounding.
  bool wanted(double cutoff) const { return cutoff > cost * (1 + 10 * tolerance::gap); }
  /// If a part of the search `holds` the design, throws Error unless its bound is at most the
  /// design's cost.
  void check_bound(bool holds, double bound, const char* step);
  /// If a part of the search `held` the design before a step, throws Error unless it still `holds`
  /// it or the cutoff allows losing it.
  void check_kept(bool held, bool holds, double cutoff, const char* step);
  /// Counts a step, so that tests can tell which were checked or reached.
  void count(const char* step) {
    const std::lock_guard lock(mutex_);
    ++counts[step];
  }

  double cost;      ///< The formula's. For a realized bound, set it to the design's value.
  double risk = 0;  ///< The sum of its failure probabilities.
  std::map<std::string, std::size_t> counts;

 private:
  Design design_;
  WarehouseSet warehouses_;
  std::vector<Pair> pairs_;  // by demand, under single sourcing
  std::mutex mutex_;
};

/// In the debug mode, counts a path that only large problems take, so that tests can tell that they
/// reached it.
inline void count_path(const FlatProblem& problem, const char* path) {
  if (problem.known != nullptr) problem.known->count(path);
}

}  // namespace redoubt::optimize::exact
