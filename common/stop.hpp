#pragma once

#include <functional>

namespace redoubt {

/// Long work polls this from any thread, and stops once it returns true. It may be left empty.
using StopCheck = std::function<bool()>;

inline bool stop_requested(const StopCheck& check) { return check && check(); }

}  // namespace redoubt
