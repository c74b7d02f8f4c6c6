#pragma once

#include <string>

// Numbers as people read them, in messages and summaries. Files keep full precision.

namespace redoubt {

/// "4,111,606" from 1,000 up, else up to five significant digits ("12.5"); "unlimited" if infinite.
std::string format_amount(double value);

/// A share as a percentage with three significant digits, or more where it would round to 100%.
std::string format_percent(double share);

}  // namespace redoubt
