#pragma once

#include <string>
#include <string_view>

#include "common/io/places/address.hpp"

namespace redoubt::io {

struct Country {
  std::string_view code;  ///< "US".
  double west = 0;        ///< The longitudes of its outermost towns.
  double east = 0;
  std::string_view only_region = {};  ///< "Scotland", where it is a nation of the UK.
};

/// By ISO code, or by a present, former or everyday name; null if there is none such. Nations of
/// the UK have the code "GB", so compare codes and not pointers.
const Country* find_country(std::string_view name);

/// The address's own, or `usual` where it names none.
inline const Country* country_of(const Address& address, const Country* usual) {
  return address.country.empty() ? usual : find_country(address.country);
}

/// `; did you mean "Germany"?`, or else what to write, to end a message about an unknown country.
std::string country_suggestion(std::string_view name);

}  // namespace redoubt::io
