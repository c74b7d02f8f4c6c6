#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "common/design.hpp"
#include "common/evaluator.hpp"
#include "common/stop.hpp"

namespace redoubt::optimize {

enum class Sourcing {
  single,  ///< One primary and one backup for each demand.
  split,   ///< A demand may be shared among several primary and backup pairs.
};

struct Progress {
  double seconds = 0;
  std::optional<double> objective;  ///< Of the best design so far.
  double bound = 0;
};

/// The options that all optimization methods share.
struct Options {
  Sourcing sourcing = Sourcing::single;
  CapacityRule capacity = CapacityRule::expected;
  /// Stop once (objective - bound) / objective is at most this.
  double gap = 1e-4;
  /// Seconds on the wall clock.
  double time_limit = unlimited;
  /// 0 uses every core.
  int threads = 0;
  /// Build exactly these warehouses.
  std::optional<std::vector<Warehouse>> keep;
  /// Called now and then, from one thread at a time.
  std::function<void(const Progress&)> on_progress;
  StopCheck should_stop;
  /// The path of the program redoubt-cbc, which runs long Cbc searches in a child process. If it is
  /// empty, this process forks instead, which is unsafe in a host with threads, such as Python.
  std::string cbc_program = {};
};

}  // namespace redoubt::optimize
