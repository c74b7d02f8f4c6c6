#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "common/stop.hpp"
#include "optimize/mip/linear_model.hpp"

// All use of Cbc goes through this header. Cbc's status flags are not passed on: each solution is
// checked against the model, and the bound and the ending are derived here.

namespace redoubt::optimize::mip {

/// Why a search has ended.
enum class Ending {
  finished,  ///< The gap is met, or nothing lies below the cutoff.
  node_limit,
  time_limit,
  stopped,  ///< By the stop check.
  failed,   ///< Cbc gave up. The solution and the bound still hold.
};

/// The best solution and the bound of a search.
struct Outcome {
  Ending ending = Ending::failed;
  /// The best solution below the cutoff, with its integer columns rounded. Rows hold to about 1e-6
  /// of their size, so a design made from it must still pass the evaluator.
  std::optional<std::vector<double>> values;
  double objective = infinity;
  /// No solution costs less. At most the cutoff; infinite where the model has no solution.
  double bound = -infinity;

  bool finished() const { return ending == Ending::finished; }
};

/// When a search ends, and how it reports.
struct Limits {
  /// Only solutions below this are of interest.
  double cutoff = infinity;
  /// The search is finished once objective - bound is within either gap.
  double absolute_gap = 0;
  double relative_gap = 0;
  std::optional<int> node_limit;
  /// Seconds on the wall clock.
  double time_limit = infinity;
  StopCheck should_stop;
  /// Called on the caller's thread when the solution or the bound has improved.
  std::function<void(const Outcome&)> on_progress;
  /// For `solve_in_child`: a program that calls `serve_parent`. Without one, the process forks.
  std::string program = {};
};

/// Solves a small model on this thread. It prints nothing, is thread-safe, and is repeatable unless
/// the time limit or the stop check ends it. Both are polled at each simplex iteration.
Outcome solve_in_process(const LinearModel& model, const Limits& limits = {});

/// Solves a model with more heuristics, in a child process that is killed at the time limit or on a
/// stop, whatever Cbc is doing. Throws Error if that process cannot start, or dies.
Outcome solve_in_child(const LinearModel& model, const Limits& limits = {});

/// The child's side of `solve_in_child`: solves the model on stdin, reports on stdout, and exits.
[[noreturn]] void serve_parent();

}  // namespace redoubt::optimize::mip
