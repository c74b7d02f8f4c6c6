#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "common/io/places/gazetteer.hpp"
#include "common/io/problems.hpp"

namespace redoubt::io {

/// A file of postal codes as GeoNames offers them.
class PostalCodes {
 public:
  PostalCodes() = default;
  /// Throws InputError.
  PostalCodes(const std::filesystem::path& file, Problems& problems);

  /// The middle of the code's places, or else of its district's. Nothing if it is unknown, or if
  /// `country` is null and several have it.
  std::optional<Coordinates> find(std::string_view code, const Country* country) const;

 private:
  struct Area {
    const Country* country;
    Coordinates sum = {};
    double places = 0;
  };
  std::unordered_map<std::string, std::vector<Area>> areas_;
};

}  // namespace redoubt::io
