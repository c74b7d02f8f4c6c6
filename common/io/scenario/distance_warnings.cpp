// Compares each road distance with the great circle between its ends. Their ratio is the circuity.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/format.hpp"
#include "common/io/names.hpp"
#include "common/io/scenario/warnings.hpp"
#include "common/model/suppliers.hpp"
#include "common/scenario.hpp"

namespace redoubt::io {
namespace {

/// The allowance for coordinates that are only a town's centre, and for short detours.
constexpr double location_error_km = 20;
constexpr double min_circuity = 0.9, max_circuity = 5;

template <class Places>
std::vector<std::optional<Geocentric>> positions_of(const Places& places) {
  std::vector<std::optional<Geocentric>> positions;
  positions.reserve(places.size());
  for (const auto& place : places)
    positions.push_back(place.location ? std::optional(geocentric(*place.location)) : std::nullopt);
  return positions;
}

/// Uses two terms of the series for the arc sine, since there may be 100 million pairs. The result
/// is never too long, and at most 1% too short up to 7,000 km.
double rough_great_circle_km(const Geocentric& from, const Geocentric& to) {
  constexpr double second_term = 1 / (24 * earth_radius_km * earth_radius_km);
  const double chord = chord_km(from, to);
  return chord * (1 + second_term * chord * chord);
}

struct SuspectDistances {
  std::size_t count = 0;
  const RoadDistance* first = nullptr;

  void add(const RoadDistance& road) {
    if (count++ == 0) first = &road;
  }
};

/// A unit that a table may be in by mistake, and the circuities that its figures then seem to have.
struct OtherUnit {
  std::string_view name;
  double scale, min_circuity, max_circuity;
  SuspectDistances fitting = {};
};

std::vector<OtherUnit> other_units(DistanceUnit unit) {
  if (unit == DistanceUnit::km)
    return {{"miles", kilometres_per_mile, 0.55, 0.97}, {"metres", 0.001, 900, 3000}};
  return {{"km", 1 / kilometres_per_mile, 1.6, 3},
          {"metres", 0.001 / kilometres_per_mile, 1450, 4500},
          {"feet", 1.0 / 5280, 4750, 15000}};
}

/// How to multiply the distances by `factor`, given the scale that the settings may already have.
std::string rescaling_advice(const ScenarioBuilder& builder, double factor) {
  const auto table = std::ranges::find(builder.tables.opened(), "distances", &OpenedTable::name);
  const auto& headings = table->header.headings;
  const auto scaled =
      std::ranges::find_if(headings, [](auto& one) { return one.scale.has_value(); });
  const double scale = factor * (scaled == headings.end() ? 1 : *scaled->scale);
  if (std::abs(scale - 1) < 1e-3) return "if so, remove the scale under [tables.distances]";
  return fmt::format("if so, write scale = {{ distance = {:.7g} }} under [tables.distances]",
                     scale);
}

void warn_of_distances(ScenarioBuilder& builder, const SuspectDistances& suspects,
                       std::string_view what, std::string_view advice) {
  if (suspects.count == 0) return;
  const ScenarioData& data = builder.data;
  const Site& site = data.sites[suspects.first->site];
  const Branch& branch = data.branches[suspects.first->branch];
  const auto table = std::ranges::find(builder.tables.opened(), "distances", &OpenedTable::name);
  builder.problems.notify(
      NoticeKind::road_distance, table->title,
      fmt::format("has {} {}: from {} to {} it gives {}, but their coordinates lie {} apart; {}",
                  counted(suspects.count, "distance"), what, in_quotes(site.name),
                  in_quotes(branch.name), format_distance(suspects.first->distance, data.settings),
                  format_distance(std::round(direct_distance(data.settings, site.location.value(),
                                                             branch.location.value())),
                                  data.settings),
                  advice));
}

}  // namespace

void warn_of_impossible_distances(ScenarioBuilder& builder) {
  const ScenarioData& data = builder.data;
  if (data.distances.empty()) return;
  const auto sites = positions_of(data.sites), branches = positions_of(data.branches);
  const double km_in_unit =
      data.settings.distance_unit == DistanceUnit::km ? 1 : kilometres_per_mile;
  std::vector<OtherUnit> units = other_units(data.settings.distance_unit);
  SuspectDistances zero, too_short, too_long;
  std::size_t compared = 0;
  for (const RoadDistance& road : data.distances) {
    const auto &from = sites[road.site.value()], &to = branches[road.branch.value()];
    if (!from || !to || road.distance == barred) continue;
    const double direct = rough_great_circle_km(*from, *to), listed = road.distance * km_in_unit;
    if (listed < min_circuity * direct - location_error_km)
      (listed == 0 ? zero : too_short).add(road);
    if (listed > max_circuity * (direct + location_error_km / 2)) too_long.add(road);
    if (listed == 0 || direct < location_error_km / 4) continue;
    ++compared;
    for (OtherUnit& unit : units) {
      if (listed > unit.min_circuity * direct && listed < unit.max_circuity * direct)
        unit.fitting.add(road);
    }
  }
  warn_of_distances(builder, zero, "of 0 between different places",
                    "write x where there is no road, since 0 makes shipping free");
  for (const OtherUnit& unit : units) {
    // In a very small table, a few long detours could pass for another unit.
    const bool enough_evidence = compared >= 4 || too_short.count + too_long.count > 0;
    if (!enough_evidence || unit.fitting.count <= compared * 3 / 4) continue;
    return warn_of_distances(builder, unit.fitting, fmt::format("that may be in {}", unit.name),
                             rescaling_advice(builder, unit.scale));
  }
  warn_of_distances(builder, too_short, "far below the great circle",
                    "check the distance, its unit and the coordinates");
  warn_of_distances(builder, too_long, "many times the great circle",
                    "check its unit and the coordinates, or write x where there is no road");
}

}  // namespace redoubt::io
