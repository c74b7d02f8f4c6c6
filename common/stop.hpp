#pragma once

#include <functional>

namespace redoubt {

/// Long work polls this, from any thread, and winds up once it returns true. Empty means never.
using StopCheck = std::function<bool()>;

inline bool stop_requested(const StopCheck& check) { return check && check(); }

}  // namespace redoubt
