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
  bool has_town = false;  ///< Otherwise `city` is blank, or holds the name of the site or branch.
  auto operator<=>(const Address&) const = default;

  /// "Springfield, IL".
  std::string text() const;
  /// Each part as its `place_key`.
  Address key() const;
};

/// What is compared of a place's name: its letters and digits without case or accents, with
/// "Saint", "Fort" and "Mount" in their short forms.
std::string place_key(std::string_view name);

}  // namespace redoubt::io
