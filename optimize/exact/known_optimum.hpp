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
  /// Stores the design as indexes of `problem`'s candidates, and under single sourcing each
  /// demand's primary and backup. Call it first.
  void index_design(const FlatProblem& problem);

  const WarehouseSet& warehouses() const { return warehouses_; }
  /// Whether the domain allows the design's set of warehouses.
  bool lies_in(const Domain& domain, const FlatProblem& problem) const;
  /// Whether the columns, or the decisions, allow every demand's primary and backup in the design.
  /// False under split sourcing, and if `model` has other warehouses than the design.
  bool lies_in(const AssignmentModel& model, const Columns& columns) const;
  bool lies_in(const AssignmentModel& model, const std::vector<BranchingDecision>& decisions) const;
  /// Whether the design gives the demand this primary and backup. False under split sourcing, and
  /// if `model` has other warehouses than the design.
  bool uses(const AssignmentModel& model, int demand, Pair pair) const;

  /// Whether the design costs less than `cutoff`, beyond rounding, so that the search must keep it.
  bool wanted(double cutoff) const { return cutoff > cost * (1 + 10 * tolerance::gap); }
  /// Throws Error, naming `step`, if a part of the search `holds` the design but has a `bound`
  /// above the design's cost.
  void check_bound(bool holds, double bound, const char* step);
  /// Throws Error if a part of the search `held` the design before `step` and no longer `holds` it,
  /// although the design costs less than `cutoff`.
  void check_kept(bool held, bool holds, double cutoff, const char* step);
  /// Counts a step, so that tests can tell which were checked or reached.
  void count(const char* step) {
    const std::lock_guard lock(mutex_);
    ++counts[step];
  }

  double cost;      ///< The design's formula cost. For `bound_realized`, set its weighted mean.
  double risk = 0;  ///< The sum of its failure probabilities.
  std::map<std::string, std::size_t> counts;

 private:
  Design design_;
  WarehouseSet warehouses_;
  std::vector<Pair> pairs_;  // by demand, under single sourcing
  std::mutex mutex_;
};

/// In the debug mode, counts a visit to the named code path, so that tests can confirm reaching it.
inline void count_path(const FlatProblem& problem, const char* path) {
  if (problem.known != nullptr) problem.known->count(path);
}

}  // namespace redoubt::optimize::exact
