#pragma once

#include <cstdint>
#include <string>

// Numbers as people read them, in messages and summaries. Files keep full precision.

namespace redoubt {

/// "4,111,606" from 1,000 up, else up to five significant digits ("12.5"); "unlimited" if infinite.
std::string format_amount(double value);

inline std::string format_count(std::uint64_t count) {
  return format_amount(static_cast<double>(count));
}

/// The count with its noun, as in "1 trial". The plural is `many`, or else `one` with an s.
std::string counted(std::uint64_t count, const std::string& one, const std::string& many = "");

/// A share as a percentage with three significant digits, or more where it would round to 100%.
std::string format_percent(double share);

}  // namespace redoubt
