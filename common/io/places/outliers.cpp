#include "common/io/places/outliers.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numbers>

namespace redoubt::io {
namespace {

// Neighbours lie within the largest of these three.
constexpr double least_reach_km = 300;
constexpr double reach_in_radii = 1.25;    // the usual distance from the network's middle
constexpr double reach_in_spacings = 2.5;  // the usual distance to the next town
/// A distance is usual if this share of the places keep within it, so the rest may be outliers.
constexpr double usual_share = 0.67;

constexpr double same_area_km = 25;
constexpr std::size_t spacings_sampled = 100;
constexpr std::size_t least_places = 3, least_places_for_pairs = 6;

struct SpacePoint {
  std::array<double, 3> km;  // from the centre of the earth
  Coordinates location = {};
  bool in_doubt = false;
};

SpacePoint space_point(Coordinates place, bool in_doubt) {
  constexpr double radius_km = 6371, per_degree = std::numbers::pi / 180;
  const double north = place.latitude * per_degree, east = place.longitude * per_degree;
  return {{radius_km * std::cos(north) * std::cos(east),
           radius_km * std::cos(north) * std::sin(east), radius_km * std::sin(north)},
          place,
          in_doubt};
}

/// Through the earth, which orders places as the great circle does and is far quicker.
double chord_km(const SpacePoint& from, const SpacePoint& to) {
  const double x = from.km[0] - to.km[0], y = from.km[1] - to.km[1], z = from.km[2] - to.km[2];
  return std::sqrt(x * x + y * y + z * z);
}

/// Of the measures of every `step`th point, rounding down to one of them.
template <class Measure>
double quantile_of(const std::vector<SpacePoint>& points, double share, std::size_t step,
                   Measure measure) {
  std::vector<double> values;
  for (std::size_t k = 0; k < points.size(); k += step) values.push_back(measure(points[k]));
  const auto at = values.begin() + static_cast<std::ptrdiff_t>(share * (std::ssize(values) - 1));
  std::ranges::nth_element(values, at);
  return *at;
}

/// The nearest point that is more than `km` away; `from` itself if there is none.
const SpacePoint& nearest_beyond(const std::vector<SpacePoint>& points, const SpacePoint& from,
                                 double km) {
  const SpacePoint* nearest = &from;
  double least = HUGE_VAL;
  for (const SpacePoint& point : points) {
    const double chord = chord_km(from, point);
    if (chord <= km || chord >= least) continue;
    least = chord;
    nearest = &point;
  }
  return *nearest;
}

double neighbour_reach_km(const std::vector<SpacePoint>& points) {
  SpacePoint middle{};
  for (std::size_t axis = 0; axis < middle.km.size(); ++axis)
    middle.km[axis] =
        quantile_of(points, 0.5, 1, [&](const SpacePoint& one) { return one.km[axis]; });
  const double radius = quantile_of(points, usual_share, 1,
                                    [&](const SpacePoint& one) { return chord_km(middle, one); });
  const double spacing = quantile_of(
      points, usual_share, 1 + points.size() / spacings_sampled, [&](const SpacePoint& one) {
        return chord_km(one, nearest_beyond(points, one, same_area_km));
      });
  return std::max({least_reach_km, reach_in_radii * radius, reach_in_spacings * spacing});
}

bool is_outlier(const std::vector<SpacePoint>& points, std::size_t own, double reach_km) {
  bool may_have_one = points.size() >= least_places_for_pairs;
  // The points are in order of latitude, so the next ones end the search soonest.
  for (std::size_t step = 1; step < points.size(); ++step) {
    const SpacePoint& other = points[(own + step) % points.size()];
    if (chord_km(points[own], other) > reach_km) continue;
    if (!other.in_doubt || !may_have_one) return false;
    may_have_one = false;
  }
  return true;
}

}  // namespace

std::vector<double> outlier_distances(const std::vector<NetworkPlace>& places) {
  std::vector<double> distances(places.size());
  if (std::ranges::none_of(places, &NetworkPlace::in_doubt)) return distances;
  const auto key = [](Coordinates place) { return std::pair(place.latitude, place.longitude); };
  std::map<std::pair<double, double>, bool> distinct;
  for (const auto& [location, in_doubt] : places)
    distinct.try_emplace(key(location), true).first->second &= in_doubt;
  if (distinct.size() < least_places) return distances;
  std::vector<SpacePoint> points;
  points.reserve(distinct.size());
  for (const auto& [at, in_doubt] : distinct)
    points.push_back(space_point({at.first, at.second}, in_doubt));

  const double reach_km = neighbour_reach_km(points);
  std::map<std::pair<double, double>, double> outliers;
  for (std::size_t k = 0; k < points.size(); ++k) {
    if (!points[k].in_doubt || !is_outlier(points, k, reach_km)) continue;
    outliers[key(points[k].location)] =
        distance_km(points[k].location, nearest_beyond(points, points[k], reach_km).location);
  }
  for (std::size_t k = 0; k < places.size(); ++k) {
    if (const auto found = outliers.find(key(places[k].location)); found != outliers.end())
      distances[k] = found->second;
  }
  return distances;
}

}  // namespace redoubt::io
