#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "common/format.hpp"

// Numbers and names as they stand in a sentence.

namespace redoubt::simulate::report {

/// The value to `digits` significant digits: "4.11 million", "670,000", "12.5".
std::string rounded(double value, int digits = 3);

/// Formats a duration, such as "1 day" or "12.5 days".
std::string in_days(double days);

/// Joins items as "A, B and C", where `last` is the "and". Past `most` items: "A, B, C and 4 more".
std::string listed(std::vector<std::string> items, std::size_t most = 4,
                   std::string_view last = "and");
inline std::string all_listed(const std::vector<std::string>& items) {
  return listed(items, items.size());
}

/// The sentences that are not empty, with spaces between them.
std::string joined(std::vector<std::string> sentences);

/// The name in quotation marks.
std::string named(std::string_view name);

}  // namespace redoubt::simulate::report
