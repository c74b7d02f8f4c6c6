#pragma once

#include <string>

#include "common/errors.hpp"

// An invariant of the program's own. Builds with REDOUBT_ASSERTIONS, as those with tests are, throw
// where it does not hold. They are also what users run, so none stands in an innermost loop.
#ifdef REDOUBT_ASSERTIONS
#define REDOUBT_ASSERT(condition)                                                    \
  ((condition) ? void()                                                              \
               : throw ::redoubt::Error(std::string("internal error: ") + __func__ + \
                                        " expects " #condition))
#else
#define REDOUBT_ASSERT(condition) void(sizeof(condition))
#endif
