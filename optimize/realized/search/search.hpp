#pragma once

#include <functional>
#include <optional>
#include <span>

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

}  // namespace redoubt::optimize::realized
