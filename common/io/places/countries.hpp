#pragma once

#include <string>
#include <string_view>

#include "common/io/places/address.hpp"

namespace redoubt::io {

struct Country {
  std::string_view code;  ///< "US".
  double west = 0;        ///< The longitudes of its outermost towns.
  double east = 0;
  std::string_view only_region = {};  ///< Set only for a nation of the UK, such as "Scotland".
};

/// By ISO code, or by a present, former or everyday name; null if there is none such. Nations of
/// the UK have the code "GB", so compare codes and not pointers.
const Country* find_country(std::string_view name);

/// The country that the address names, or `default_country` if it names none.
inline const Country* country_of(const Address& address, const Country* default_country) {
  return address.country.empty() ? default_country : find_country(address.country);
}

/// `; did you mean "Germany"?`, or else what to write, to end a message about an unknown country.
std::string country_suggestion(std::string_view name);

}  // namespace redoubt::io
