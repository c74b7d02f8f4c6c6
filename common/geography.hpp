#pragma once

namespace redoubt {

/// Degrees north and east.
struct Coordinates {
  double latitude = 0;
  double longitude = 0;
  bool operator==(const Coordinates&) const = default;
};

/// The great-circle distance on a sphere of radius 6371.0088 km.
double distance_km(Coordinates from, Coordinates to);

}  // namespace redoubt
