#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace redoubt::io {

/// One way in which a file may list a postal code.
struct PostalForm {
  std::string key;                  ///< In small letters, and without separators.
  std::string_view countries = {};  ///< The ISO codes of those that use this form; blank for all.
  bool may_lack_zeros = false;      ///< A spreadsheet may have taken it for a number.
};

/// The whole code first, and then the district that it lies in. Empty for a blank code.
std::vector<PostalForm> postal_forms(std::string_view code);

/// The key of a code in a file, without the prefix that the files of some countries have.
std::string listed_postal_key(std::string_view code, std::string_view country);

}  // namespace redoubt::io
