#pragma once

#include <algorithm>
#include <chrono>

namespace redoubt {

/// Wall-clock time since construction.
class Stopwatch {
 public:
  double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }
  /// What is left of a limit, and 0 beyond it.
  double left_of(double limit) const { return std::max(0.0, limit - seconds()); }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace redoubt
