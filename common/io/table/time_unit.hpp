#pragma once

#include <optional>
#include <string>
#include <string_view>

// What a heading, as it is written, says about time.

namespace redoubt::io {

struct TimeUnit {
  double days = 0;
  std::string name;      ///< "year", or "4 weeks".
  bool working = false;  ///< The unit is working time, so `days` is only a rough length.

  /// Whether `days` is within 10% of `other_days`, as a month is of 28 or 30.
  bool is_about(double other_days) const;
};

/// The unit of time of a rate, as in "Annual rent", "Rent per month" or "Demand (pallets/week)".
std::optional<TimeUnit> rate_unit_in(std::string_view heading);

/// The unit of a length of time: "Recovery (weeks)" or "duration_days".
std::optional<TimeUnit> duration_unit_in(std::string_view heading);

/// Whether the heading says that an amount is paid once, as "Closing cost (one-off)" does.
bool says_one_off(std::string_view heading);

/// The heading key of what is left without the words about time: "probability" for "Annual
/// probability".
std::string key_without_time(std::string_view heading);

}  // namespace redoubt::io
