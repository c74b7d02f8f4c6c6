#pragma once

#include <limits>
#include <string_view>

#include "common/io/limits.hpp"

namespace redoubt::io {

/// The values that a column or a setting allows, both ends included.
struct Bounds {
  double min;
  double max;
  std::string_view wording;  ///< Completes "must be".
  bool percent = false;      ///< Whether it is a share, which may be written as 2.5%.
  bool whole = false;
  bool endless = false;  ///< Whether it may be written as "unlimited".
};

namespace bounds {

constexpr double below_one = 1 - 0x1p-53;

constexpr Bounds amount{0, limits::amount, "from 0 to 1e30"};
constexpr Bounds order{-limits::amount, limits::amount, "from -1e30 to 1e30"};
constexpr Bounds positive{1e-9, limits::amount, "above 0"};
constexpr Bounds capacity{
    0, std::numeric_limits<double>::max(), "0 or more, or blank for no limit", false, false, true};
constexpr Bounds share{0, 1, "from 0 to 1", true};
constexpr Bounds factor{0, limits::amount, "0 or more", true};
constexpr Bounds failure{0, below_one, "at least 0 and below 1", true};
/// Wider than it says, so that `Table::location` can tell a longitude in its place.
constexpr Bounds latitude{-180, 180, "from -90 to 90"};
constexpr Bounds longitude{-180, 180, "from -180 to 180"};
constexpr Bounds periods{1, limits::periods, "from 1 to 1,000,000"};
constexpr Bounds whole_periods{1, limits::periods, "a whole number from 1 to 1,000,000", false,
                               true};
constexpr Bounds count{0, 0x1p53, "a whole number, 0 or more", false, true};

}  // namespace bounds
}  // namespace redoubt::io
