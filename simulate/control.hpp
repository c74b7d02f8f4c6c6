#pragma once

#include <cstdint>
#include <functional>

#include "common/stop.hpp"

namespace redoubt::simulate {

/// How work is carried out. Nothing here changes a result.
struct Control {
  int threads = 0;  ///< 0 for every core.
  StopCheck stop;   ///< Work that is stopped throws Interrupted.
  /// Called on the caller's thread, several times a second.
  std::function<void(std::uint64_t trials_done, std::uint64_t trials)> progress;
};

}  // namespace redoubt::simulate
