#pragma once

#include <string>

#include "common/errors.hpp"

// An invariant of the program's own. A build with REDOUBT_ASSERTIONS throws where it does not hold.
#ifdef REDOUBT_ASSERTIONS
#define REDOUBT_ASSERT(condition)                                                    \
  ((condition) ? void()                                                              \
               : throw ::redoubt::Error(std::string("internal error: ") + __func__ + \
                                        " expects " #condition))
#else
#define REDOUBT_ASSERT(condition) void(sizeof(condition))
#endif
