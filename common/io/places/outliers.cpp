#include <algorithm>
#include <cmath>

#include "common/io/places/lookup.hpp"

namespace redoubt::io {
namespace {

// Two locations are neighbours if they lie within the largest of these three distances.
constexpr double min_reach_km = 300;
constexpr double reach_in_radii = 1.25;    // times the typical distance from the network's middle
constexpr double reach_in_spacings = 2.5;  // times the typical distance to the next town
/// The quantile that counts as a typical distance. It allows for a third of outliers.
constexpr double typical_quantile = 0.67;

constexpr double same_area_km = 25;
constexpr std::size_t spacings_sampled = 100;
constexpr std::size_t min_locations = 3, min_locations_for_pairs = 6;

struct NetworkPoint : NetworkPlace {
  Geocentric position;
};

/// The `share` quantile of `measure` over every `step`th point, without interpolation.
template <class Measure>
double quantile_of(const std::vector<NetworkPoint>& points, double share, std::size_t step,
                   Measure measure) {
  std::vector<double> values;
  for (std::size_t k = 0; k < points.size(); k += step) values.push_back(measure(points[k]));
  const auto at = values.begin() + static_cast<std::ptrdiff_t>(share * (std::ssize(values) - 1));
  std::ranges::nth_element(values, at);
  return *at;
}

/// The nearest point that is more than `km` away; `from` itself if there is none.
const NetworkPoint& nearest_beyond(const std::vector<NetworkPoint>& points,
                                   const NetworkPoint& from, double km) {
  const NetworkPoint* nearest = &from;
  double shortest = HUGE_VAL;
  for (const NetworkPoint& point : points) {
    const double chord = chord_km(from.position, point.position);
    if (chord <= km || chord >= shortest) continue;
    shortest = chord;
    nearest = &point;
  }
  return *nearest;
}

double neighbour_reach_km(const std::vector<NetworkPoint>& points) {
  Geocentric middle{};
  for (std::size_t axis = 0; axis < middle.size(); ++axis)
    middle[axis] = quantile_of(points, 0.5, 1, [&](auto& point) { return point.position[axis]; });
  const auto to_middle = [&](auto& point) { return chord_km(middle, point.position); };
  const auto to_next_town = [&](const NetworkPoint& point) {
    return chord_km(point.position, nearest_beyond(points, point, same_area_km).position);
  };
  const double radius = quantile_of(points, typical_quantile, 1, to_middle);
  const double spacing =
      quantile_of(points, typical_quantile, 1 + points.size() / spacings_sampled, to_next_town);
  return std::max({min_reach_km, reach_in_radii * radius, reach_in_spacings * spacing});
}

/// Whether `points[own]` is isolated, as `find_outliers` defines it.
bool is_outlier(const std::vector<NetworkPoint>& points, std::size_t own, double reach_km) {
  bool may_have_neighbour = points.size() >= min_locations_for_pairs;
  // The points are sorted by latitude, so a neighbour is found soonest among those that follow.
  for (std::size_t step = 1; step < points.size(); ++step) {
    const NetworkPoint& other = points[(own + step) % points.size()];
    if (chord_km(points[own].position, other.position) > reach_km) continue;
    if (!other.in_doubt || !may_have_neighbour) return false;
    may_have_neighbour = false;
  }
  return true;
}

}  // namespace

std::map<Coordinates, double> find_outliers(std::vector<NetworkPlace> places) {
  // One place is kept for each location. Those that are not in doubt sort first.
  std::sort(places.begin(), places.end());
  std::vector<NetworkPoint> points;
  for (const NetworkPlace& place : places) {
    if (points.empty() || points.back().location != place.location)
      points.push_back({place, geocentric(place.location)});
  }
  if (points.size() < min_locations) return {};
  const double reach_km = neighbour_reach_km(points);
  std::map<Coordinates, double> outliers;
  for (std::size_t k = 0; k < points.size(); ++k) {
    if (!points[k].in_doubt || !is_outlier(points, k, reach_km)) continue;
    outliers[points[k].location] =
        distance_km(points[k].location, nearest_beyond(points, points[k], reach_km).location);
  }
  return outliers;
}

}  // namespace redoubt::io
