#include "common/io/scenario/plausibility.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "common/io/names.hpp"
#include "common/io/table/totals.hpp"

namespace redoubt::io {
namespace {

bool nearly(double a, double b) { return a != 0 && is_within(1e-6, b, a); }

PlausibilityIssue issue_at(SiteId site, std::string cause, bool serious) {
  return {std::move(cause), serious, site};
}
PlausibilityIssue issue_at(BranchId branch, std::string cause, bool serious) {
  return {std::move(cause), serious, std::nullopt, branch};
}

std::string totals_cause(const std::string& name) {
  return in_quotes(name) + " looks like a totals row; remove it";
}

/// The evidence that a site's or branch's row totals the rows before it. `above` counts those rows.
struct TotalSigns {
  std::size_t above = 0;
  bool located = false, lacks_location = false;
  bool sums_amounts = false, sums_latitudes = false, averages_latitudes = false;
};

enum class IsTotal { no, perhaps, surely };

IsTotal judge_as_total(const std::string& name, const TotalSigns& signs) {
  const Mention mention = mention_of_totals(name);
  if (mention == Mention::none) return IsTotal::no;
  const bool sums_several = signs.sums_amounts && signs.above >= 2;
  if (signs.sums_latitudes || (signs.averages_latitudes && sums_several)) return IsTotal::surely;
  if (labels_totals(name))
    return !signs.located || signs.sums_amounts || signs.averages_latitudes ? IsTotal::surely
                                                                            : IsTotal::no;
  if (signs.lacks_location && (mention == Mention::plain || sums_several)) return IsTotal::surely;
  if (!sums_several) return IsTotal::no;
  // Firms are called "Total Fitness" and "All Saints", but hardly "South total".
  if (mention_of_totals(name.substr(name.rfind(' ') + 1)) == Mention::plain) return IsTotal::surely;
  return !signs.located || signs.above >= rows_beyond_chance ? IsTotal::perhaps : IsTotal::no;
}

/// Adds an issue for each site or branch that looks like a totals row. `amounts` are capacities or
/// demands. A real site or branch may be called Total, so that name needs further evidence.
template <class Id, class Place>
void find_totals(const IndexedVector<Id, Place>& places, const IndexedVector<Id, double>& amounts,
                 std::vector<PlausibilityIssue>& issues) {
  double latitudes = 0;
  double previous_latitude = 0;
  bool latitudes_vary = false;
  double sum = 0;
  double section = 0;  // since the last totals row
  for (const Id id : places.ids()) {
    const Place& place = places[id];
    const auto above = static_cast<double>(id.value());
    const double latitude = place.location ? place.location->latitude : 0;
    const IsTotal verdict = judge_as_total(
        place.name,
        {.above = id.value(),
         .located = place.location.has_value(),
         .lacks_location = !place.location && latitudes != 0,
         .sums_amounts = nearly(amounts[id], sum) || nearly(amounts[id], section),
         .sums_latitudes = latitudes != previous_latitude && nearly(latitude, latitudes),
         .averages_latitudes = latitudes_vary && nearly(latitude * above, latitudes)});
    if (verdict != IsTotal::no) {
      const bool surely = verdict == IsTotal::surely;
      const std::string warning =
          in_quotes(place.name) +
          " equals the sum of rows above it, and is counted; remove it if it is a totals row";
      issues.push_back(issue_at(id, surely ? totals_cause(place.name) : warning, surely));
      section = 0;
      continue;
    }
    if (id.value() + 1 == places.size() && above >= 3 && nearly(amounts[id], sum)) {
      const std::string warning = fmt::format(
          "{} has as much {} as all the rows above together; remove it if it is a totals row",
          in_quotes(place.name), std::is_same_v<Id, SiteId> ? "capacity" : "demand");
      issues.push_back(issue_at(id, warning, false));
    }
    latitudes_vary = latitudes_vary || (above > 0 && latitude != previous_latitude);
    previous_latitude = latitude;
    latitudes += latitude;
    sum += amounts[id];
    section += amounts[id];
  }
}

/// The median of some locations and the median distance from it. A few outliers move neither.
struct Cluster {
  Coordinates centre;
  double radius_km = 0;

  /// Whether `given` is far outside, and `corrected` much nearer.
  bool explains(Coordinates given, Coordinates corrected) const {
    const double far = distance_km(centre, given);
    return std::abs(corrected.latitude) <= 90 && far > std::max(1500.0, 5 * radius_km) &&
           distance_km(centre, corrected) < far / 3;
  }
};

template <class Measure>
double median_of(const std::vector<Coordinates>& points, Measure measure) {
  std::vector<double> values(points.size());
  std::ranges::transform(points, values.begin(), measure);
  std::ranges::nth_element(values, values.begin() + values.size() / 2);
  return values[values.size() / 2];
}

Cluster cluster_of(const std::vector<Coordinates>& points) {
  const Coordinates centre{median_of(points, &Coordinates::latitude),
                           median_of(points, &Coordinates::longitude)};
  return {centre, median_of(points, [&](Coordinates point) { return distance_km(centre, point); })};
}

Coordinates swapped(Coordinates point) { return {point.longitude, point.latitude}; }

template <class Places>
std::vector<Coordinates> locations_of(const Places& places) {
  std::vector<Coordinates> points;
  for (const auto& place : places) {
    if (place.location) points.push_back(*place.location);
  }
  return points;
}

template <class Places>
void find_misplaced(const Places& places, const Cluster& cluster,
                    std::vector<PlausibilityIssue>& issues) {
  for (const auto id : places.ids()) {
    const auto& point = places[id].location;
    if (!point) continue;
    const auto add_issue = [&](std::string_view cause, bool serious) {
      const std::string text =
          fmt::format("{} at {}, {} lies far from the other places; {}", in_quotes(places[id].name),
                      point->latitude, point->longitude, cause);
      issues.push_back(issue_at(id, text, serious));
    };
    // Nearer to Greenwich, a network may well have longitudes of both signs.
    const bool far_from_greenwich = std::abs(point->longitude) > 40;
    if (cluster.explains(*point, swapped(*point))) {
      add_issue("latitude and longitude look swapped", true);
    } else if (far_from_greenwich &&
               cluster.explains(*point, {point->latitude, -point->longitude})) {
      add_issue("is the sign of its longitude right?", false);
    } else if (*point == Coordinates{} && cluster.explains(*point, cluster.centre)) {
      add_issue("are its coordinates missing?", false);
    }
  }
}

/// Adds an issue for each site or branch with no `listed` lane and no way to price one by distance.
template <class Places, class Flags>
void find_unreachable(const Places& places, const Flags& listed, bool has_rate,
                      std::vector<PlausibilityIssue>& issues) {
  for (const auto id : places.ids()) {
    if (listed[id] || (has_rate && places[id].location)) continue;
    const char* cause =
        has_rate ? " has neither a latitude and longitude nor a listed lane" : " has no lane";
    issues.push_back(issue_at(id, in_quotes(places[id].name) + cause, has_rate));
  }
}

}  // namespace

std::vector<PlausibilityIssue> totals_rows(const ScenarioData& data) {
  IndexedVector<BranchId, double> demand(data.branches.size(), 0.0);
  for (const Demand& entry : data.demands) demand[entry.branch] += entry.quantity;
  std::vector<PlausibilityIssue> issues;
  IndexedVector<SiteId, double> capacity;
  for (const Site& site : data.sites) {
    const bool known = site.sizes.size() == 1 && site.sizes.front().capacity < unlimited;
    capacity.push_back(known ? site.sizes.front().capacity : 0);
  }
  find_totals(data.sites, capacity, issues);
  find_totals(data.branches, demand, issues);
  std::set<std::string> sizes;
  for (const Site& site : data.sites) {
    for (const Size& size : site.sizes) sizes.insert(size.name);
  }
  for (const std::string& size : sizes) {
    if (labels_totals(size)) issues.push_back({totals_cause(size), true, {}, {}, size});
  }
  for (const Product& product : data.products) {
    if (labels_totals(product.name))
      issues.push_back({totals_cause(product.name), true, {}, {}, product.name});
  }
  return issues;
}

std::vector<PlausibilityIssue> misplaced_coordinates(const ScenarioData& data) {
  const std::vector<Coordinates> sites = locations_of(data.sites);
  std::vector<Coordinates> all = locations_of(data.branches);
  if (!sites.empty() && !all.empty()) {
    const Cluster of_sites = cluster_of(sites);
    Cluster of_branches = cluster_of(all);
    of_branches.radius_km = std::max(of_branches.radius_km, of_sites.radius_km);
    if (of_branches.explains(of_sites.centre, swapped(of_sites.centre))) {
      return {
          {"the sites lie far from the branches; latitude and longitude look swapped in one of the "
           "two tables",
           true}};
    }
  }
  all.insert(all.end(), sites.begin(), sites.end());
  if (all.size() < 3) return {};
  std::vector<PlausibilityIssue> issues;
  const Cluster cluster = cluster_of(all);
  find_misplaced(data.sites, cluster, issues);
  find_misplaced(data.branches, cluster, issues);
  return issues;
}

std::string without_demand(std::string_view kind, const std::vector<std::string>& names) {
  if (names.size() == 1) return fmt::format("the {} {} has no demand", kind, in_quotes(names[0]));
  return fmt::format("the {}{} {} have no demand", kind, kind == "branch" ? "es" : "s",
                     quoted_list(names));
}

bool has_transport_rate(const ScenarioData& data) {
  return data.settings.transport_rate ||
         std::ranges::any_of(data.products, [](const Product& product) {
           return product.transport_rate.has_value();
         });
}

std::vector<PlausibilityIssue> unusable_items(const ScenarioData& data) {
  const bool has_rate = has_transport_rate(data);
  if (!has_rate && data.lanes.empty()) {
    return {
        {"there is neither a transport_rate nor a listed lane, so nothing can be shipped", false}};
  }
  IndexedVector<SiteId, bool> site_listed(data.sites.size(), false);
  IndexedVector<BranchId, bool> branch_listed(data.branches.size(), false);
  for (const Lane& lane : data.lanes) {
    if (has_rate || lane.cost != barred) site_listed[lane.site] = branch_listed[lane.branch] = true;
  }
  for (const RoadDistance& road : data.distances) {
    if (has_rate) site_listed[road.site] = branch_listed[road.branch] = true;
  }
  std::vector<PlausibilityIssue> issues;
  find_unreachable(data.sites, site_listed, has_rate, issues);
  find_unreachable(data.branches, branch_listed, has_rate, issues);

  for (const SiteId site : data.sites.ids()) {
    if (!data.sites[site].sizes.empty()) continue;
    issues.push_back(issue_at(
        site, in_quotes(data.sites[site].name) + " has no size, so it cannot be built", false));
  }
  IndexedVector<ProductId, bool> ordered(data.products.size(), false);
  for (const Demand& demand : data.demands) ordered[demand.product] = true;
  std::vector<std::string> idle;
  for (const ProductId product : ordered.ids()) {
    if (!ordered[product]) idle.push_back(data.products[product].name);
  }
  if (!idle.empty()) issues.push_back({without_demand("product", idle), false});
  return issues;
}

}  // namespace redoubt::io
