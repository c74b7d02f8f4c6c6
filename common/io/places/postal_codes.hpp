#pragma once

#include <filesystem>
#include <string>
#include <unordered_map>
#include <vector>

#include "common/io/places/gazetteer.hpp"
#include "common/io/problems.hpp"

namespace redoubt::io {

/// The towns or localities that share a postal code, with their coordinates.
struct PostalArea {
  std::string_view country;  ///< The ISO code; blank if the file names an unknown country.
  std::size_t length = 0;    ///< Of the postal code, with its leading zeros and without separators.
  std::vector<std::pair<std::string, Coordinates>> places = {};

  Coordinates middle() const;
  bool has_town(std::string_view name) const;
};

struct PostalMatch {
  const PostalArea* area = nullptr;
  std::size_t added_zeros = 0;  ///< The leading zeros that the code lacked.
};

/// A file of postal codes as GeoNames offers them.
class PostalCodes {
 public:
  PostalCodes() = default;
  /// Throws InputError.
  PostalCodes(const std::filesystem::path& file, Problems& problems);

  /// The area of the whole code, or else of its district, such as "N1" for "N1 9GU". The area is
  /// null if the code is unknown, or if `country` is null and several countries have the code.
  PostalMatch find(std::string_view code, const Country* country) const;

 private:
  std::unordered_map<std::string, std::vector<PostalArea>> areas_;  // by key, without leading zeros
};

}  // namespace redoubt::io
