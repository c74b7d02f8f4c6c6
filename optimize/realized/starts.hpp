#pragma once

#include <atomic>
#include <memory>
#include <vector>

#include "common/scenario.hpp"
#include "common/stopwatch.hpp"
#include "optimize/options.hpp"
#include "optimize/realized/parameters.hpp"
#include "optimize/realized/realized.hpp"
#include "optimize/result.hpp"

namespace redoubt::optimize::realized {

/// Shares the user's time limit among the stages of a search. It must outlive its stop checks.
class TimeBudget {
 public:
  explicit TimeBudget(const Options& options) : options_(options), limit_(options.time_limit) {}

  /// A budget on the same clock that ends after this share of the time now left.
  TimeBudget part(double share) const {
    TimeBudget shorter = *this;
    shorter.limit_ = due_after(share);
    return shorter;
  }

  /// A check that is true once the user stops the run, or `share` of the time now left has passed.
  StopCheck stop_after(double share) {
    return [this, due = due_after(share)] {
      if (stop_requested(options_.should_stop)) return true;
      const bool late = seconds() >= due;
      if (late) *cut_short_ = true;
      return late;
    };
  }

  double seconds() const { return stopwatch_.seconds(); }

  /// How a search without a proof has ended.
  Status status() const {
    if (stop_requested(options_.should_stop)) return Status::interrupted;
    return *cut_short_ ? Status::time_limit : Status::heuristic;
  }

 private:
  /// The time on the clock at which this share of the time now left will have passed.
  double due_after(double share) const {
    const double now = seconds();
    return now + share * (limit_ - now);
  }

  const Options& options_;
  double limit_;
  Stopwatch stopwatch_;
  std::shared_ptr<std::atomic<bool>> cut_short_ = std::make_shared<std::atomic<bool>>();
};

/// Throws InputError for a goal or an effort out of range.
void check_options(const RealizedOptions& options);

/// Whether the design obeys the scenario's rules and the options `capacity`, `sourcing` and `keep`.
bool is_allowed(const Scenario& scenario, const Options& options, const Design& design);

/// Scores `design`, which must pass `is_allowed`, and stores it unless `result` has one as good.
void offer(const Scenario& scenario, const RealizedOptions& options, Design design,
           RealizedResult& result);

/// Minimizes the formula cost to `gap`. Once there is a design, it also stops at the `share` of the
/// time that is left.
Result first_design(const Scenario& scenario, const Options& options, double gap,
                    TimeBudget& budget, double share);

/// Makes `found` the design of `formula` if its formula cost is lower, and returns whether it did.
/// A result that ran out of time becomes `optimal` if it is now within `gap`.
bool adopt_if_cheaper(const Scenario& scenario, double gap, const Design& found, Result& formula);

/// The share by which `clear_slight_shortages` may raise the objective.
inline double search_tolerance(const Options& options) {
  return std::min(options.gap, Options().gap) * tuning.shortages.clearing_gap_share;
}

/// The gap for minimizing the formula cost, where that only gives a start and a first bound.
double starting_gap(const Scenario& scenario, const Options& options, const RiskGoal& goal);

/// The formula's optima when each warehouse must keep a share of its capacity in reserve, for
/// several such shares. Single moves would be slow to reach these networks. The designs may split
/// demands, and need not obey n-1.
std::vector<Design> designs_with_reserve(const Scenario& scenario, const Options& options,
                                         const StopCheck& should_stop);

/// A design for `warehouses` (any, if not given) that obeys n-1, from a short exact search. Returns
/// nothing if none is found or the scenario is large. Where shortages are expensive, such a design
/// is often the best, and its backups are too full for local search to find it.
std::optional<Design> assigned_for_n_minus_1(
    const Scenario& scenario, const Options& options,
    const std::optional<std::vector<Warehouse>>& warehouses, const StopCheck& should_stop);

}  // namespace redoubt::optimize::realized
