#include "common/geography.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace redoubt {

double distance_km(Coordinates from, Coordinates to) {
  constexpr double earth_radius_km = 6371.0088;
  constexpr double radians = std::numbers::pi / 180;
  const double north = std::sin((to.latitude - from.latitude) * radians / 2);
  const double east = std::sin((to.longitude - from.longitude) * radians / 2);
  const double narrowing = std::cos(from.latitude * radians) * std::cos(to.latitude * radians);
  const double haversine = north * north + narrowing * east * east;
  return 2 * earth_radius_km * std::asin(std::min(1.0, std::sqrt(haversine)));
}

}  // namespace redoubt
