#pragma once

#include <compare>
#include <string>
#include <string_view>

namespace redoubt::io {

/// The address of a site, branch or source, as its row gives it. Any part may be blank.
struct Address {
  std::string city = {};
  std::string region = {};
  std::string country = {};
  std::string postal_code = {};
  bool has_town = false;  ///< If false, `city` is blank or holds the site's or branch's name.
  auto operator<=>(const Address&) const = default;

  /// The parts joined by commas, such as "Springfield, IL".
  std::string text() const;
  /// A copy with each part replaced by its `place_key`, for comparing addresses.
  Address key() const;
};

/// The form in which names of towns, regions and countries are compared. It keeps only letters and
/// digits, drops case and accents, and abbreviates "Saint", "Fort" and "Mount".
std::string place_key(std::string_view name);

}  // namespace redoubt::io
