#include "common/geography.hpp"

#include <algorithm>
#include <numbers>

namespace redoubt {

constexpr double radians_per_degree = std::numbers::pi / 180;

double distance_km(Coordinates from, Coordinates to) {
  const double north = std::sin((to.latitude - from.latitude) * radians_per_degree / 2);
  const double east = std::sin((to.longitude - from.longitude) * radians_per_degree / 2);
  const double narrowing =
      std::cos(from.latitude * radians_per_degree) * std::cos(to.latitude * radians_per_degree);
  const double haversine = north * north + narrowing * east * east;
  return 2 * earth_radius_km * std::asin(std::min(1.0, std::sqrt(haversine)));
}

Geocentric geocentric(Coordinates place) {
  const double north = place.latitude * radians_per_degree,
               east = place.longitude * radians_per_degree;
  const double from_axis = earth_radius_km * std::cos(north);
  return {from_axis * std::cos(east), from_axis * std::sin(east),
          earth_radius_km * std::sin(north)};
}

}  // namespace redoubt
