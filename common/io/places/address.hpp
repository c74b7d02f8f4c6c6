#pragma once

#include <compare>
#include <string>
#include <string_view>

namespace redoubt::io {

/// Where a row says that a place is. Any part may be blank.
struct Address {
  std::string city = {};
  std::string region = {};
  std::string country = {};
  std::string postal_code = {};
  bool has_town = false;  ///< If false, `city` is blank or holds the site's or branch's name.
  auto operator<=>(const Address&) const = default;

  /// "Springfield, IL".
  std::string text() const;
  /// Each part as its `place_key`.
  Address key() const;
};

/// Two place names are the same if their keys are. A key keeps only letters and digits, drops case
/// and accents, and abbreviates "Saint", "Fort" and "Mount".
std::string place_key(std::string_view name);

}  // namespace redoubt::io
