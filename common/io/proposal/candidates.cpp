#include "common/io/proposal/candidates.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <queue>
#include <set>

namespace redoubt::io {
namespace {

constexpr double km_per_degree = 111;
constexpr double town_reach_km = 25;
constexpr std::size_t max_demand_points = 1500;

/// The towns within `km` of a point.
std::vector<const Town*> towns_near(Coordinates point, double km) {
  const auto latitude = [](const Town* town) { return town->location.latitude; };
  static const auto by_latitude = [&] {
    std::vector<const Town*> towns;
    for (const Town& town : all_towns()) towns.push_back(&town);
    std::ranges::stable_sort(towns, {}, latitude);
    return towns;
  }();
  const double degrees = km / km_per_degree;
  std::vector<const Town*> near;
  for (auto town = std::ranges::lower_bound(by_latitude, point.latitude - degrees, {}, latitude);
       town != by_latitude.end() && latitude(*town) <= point.latitude + degrees; ++town) {
    const bool far_in_longitude =
        std::abs((*town)->location.longitude - point.longitude) > 6 * degrees;
    if (!far_in_longitude && distance_km(point, (*town)->location) <= km) near.push_back(*town);
  }
  return near;
}

/// Merges the points in each cell of a grid into the heaviest, adding up their weights. The grid
/// gets coarser until at most `max_demand_points` are left.
void thin_out(std::vector<WeightedPlace>& places) {
  for (double degrees = 0.01; places.size() > max_demand_points; degrees *= 1.5) {
    std::ranges::stable_sort(places, std::greater(), &WeightedPlace::weight);
    std::map<std::pair<long, long>, WeightedPlace> cells;
    for (const auto [location, weight] : places) {
      const std::pair cell{std::lround(location.latitude / degrees),
                           std::lround(location.longitude / degrees)};
      cells.try_emplace(cell, WeightedPlace{location}).first->second.weight += weight;
    }
    places.clear();
    for (const auto& entry : cells) places.push_back(entry.second);
  }
}

bool is_apart_from(const std::vector<Coordinates>& sites, const Town* town, double km) {
  return std::ranges::all_of(
      sites, [&](Coordinates site) { return distance_km(site, town->location) > km; });
}

/// For each point of demand, the largest town within `km` that is over `apart_km` from all `taken`.
std::set<const Town*> eligible_towns(const std::vector<WeightedPlace>& demand,
                                     const std::vector<Coordinates>& taken, double km,
                                     double apart_km) {
  std::set<const Town*> eligible;
  for (const WeightedPlace& place : demand) {
    std::vector<const Town*> near = towns_near(place.location, km);
    std::ranges::stable_sort(near, std::greater(), &Town::population);
    const auto free = std::ranges::find_if(
        near, [&](const Town* town) { return is_apart_from(taken, town, apart_km); });
    if (free != near.end()) eligible.insert(*free);
  }
  return eligible;
}

}  // namespace

std::vector<const Town*> propose_towns(std::vector<WeightedPlace> demand,
                                       std::vector<Coordinates> existing, std::size_t count) {
  thin_out(demand);
  double extent = 0;
  for (const WeightedPlace& place : demand)
    extent = std::max(extent, distance_km(place.location, demand[0].location));
  const double apart_km = std::clamp(extent / 50, 1.0, town_reach_km);
  std::vector<double> nearest(demand.size(), 4 * extent + 4 * town_reach_km);
  const auto saving = [&](Coordinates site, std::size_t k) {
    return std::max(0.0, nearest[k] - distance_km(site, demand[k].location));
  };
  const auto gain_from = [&](Coordinates site) {
    double gain = 0;
    for (std::size_t k = 0; k < demand.size(); ++k) gain += demand[k].weight * saving(site, k);
    return gain;
  };
  const auto open = [&](Coordinates site) {
    for (std::size_t k = 0; k < demand.size(); ++k) nearest[k] -= saving(site, k);
  };
  std::ranges::for_each(existing, open);

  std::vector<const Town*> chosen;
  // The search widens if there are too few towns near the demand.
  for (double km = apart_km; chosen.size() < count && km <= 16 * town_reach_km;) {
    // Lazy greedy: gains only shrink, so the top town is the best one if its gain is up to date.
    std::priority_queue<std::tuple<double, std::uint32_t, const Town*>> queue;
    for (const Town* town : eligible_towns(demand, existing, km, apart_km))
      queue.emplace(gain_from(town->location), town->population, town);
    if (queue.empty()) km *= 2;
    while (!queue.empty() && chosen.size() < count) {
      const auto [earlier, population, town] = queue.top();
      const Coordinates site = town->location;
      queue.pop();
      if (!is_apart_from(existing, town, apart_km)) continue;
      if (const double gain = gain_from(site); gain < earlier) {
        queue.emplace(gain, population, town);
        continue;
      }
      open(site);
      existing.push_back(site);
      chosen.push_back(town);
    }
  }
  return chosen;
}

double share_in_towns(const std::vector<Coordinates>& points) {
  const auto inside = std::ranges::count_if(
      points, [](Coordinates point) { return !towns_near(point, town_reach_km / 2).empty(); });
  return static_cast<double>(inside) / static_cast<double>(std::max<std::size_t>(1, points.size()));
}

}  // namespace redoubt::io
