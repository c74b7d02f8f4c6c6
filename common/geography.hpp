#pragma once

#include <array>
#include <cmath>
#include <compare>

namespace redoubt {

constexpr double earth_radius_km = 6371.0088;
constexpr double kilometres_per_mile = 1.609344;

/// Degrees north and east. They sort by latitude and then by longitude.
struct Coordinates {
  double latitude = 0;
  double longitude = 0;
  auto operator<=>(const Coordinates&) const = default;
};

/// The great-circle distance on a sphere of radius `earth_radius_km`.
double distance_km(Coordinates from, Coordinates to);

/// Cartesian coordinates in km from the centre of the earth.
using Geocentric = std::array<double, 3>;
Geocentric geocentric(Coordinates place);

/// The straight distance through the earth. It ranks pairs of places as the great circle does, and
/// needs no trigonometry.
inline double chord_km(const Geocentric& from, const Geocentric& to) {
  const double x = from[0] - to[0], y = from[1] - to[1], z = from[2] - to[2];
  return std::sqrt(x * x + y * y + z * z);
}

}  // namespace redoubt
