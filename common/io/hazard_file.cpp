#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "common/io/files.hpp"
#include "common/io/names.hpp"
#include "common/io/scenario/table.hpp"
#include "common/io/scenario/table_set.hpp"
#include "common/io/text.hpp"

namespace redoubt {
namespace {

using io::Field;

/// The sites that the current row lists, as in "Leeds | York". Reports unknown names.
std::vector<SiteId> listed_sites(io::Table& table, io::NameIndex& sites) {
  const std::string_view list = table.text(Field::sites);
  if (const auto whole = sites.find(list)) return {SiteId(*whole)};  // its name may hold a bar
  std::set<SiteId> exposed;
  for (const std::string_view entry : io::entries_of(list)) {
    if (const auto site = table.find<SiteId>(Field::sites, sites, entry)) exposed.insert(*site);
  }
  return {exposed.begin(), exposed.end()};
}

/// The sites within the current row's radius_km of its coordinates. Warns if there are none.
std::vector<SiteId> sites_in_radius(io::Table& table, const Scenario& scenario,
                                    io::Problems& problems) {
  const std::size_t known_problems = problems.count();
  const auto centre = table.location();
  const auto radius = table.required_number(Field::radius_km, io::bounds::amount);
  if (problems.count() > known_problems || !radius) return {};
  if (!centre) {
    table.reject(Field::radius_km, "needs a latitude and a longitude");
    return {};
  }
  std::vector<SiteId> exposed;
  bool near_mirror_image = false;
  for (const SiteId site : scenario.sites().ids()) {
    const auto& location = scenario.sites()[site].location;
    if (!location) {
      table.reject(Field::radius_km, fmt::format("cannot be used, because the site {} has no "
                                                 "coordinates; list the exposed sites instead",
                                                 in_quotes(scenario.sites()[site].name)));
      return {};
    }
    if (distance_km(*centre, *location) <= *radius) exposed.push_back(site);
    near_mirror_image |= distance_km({centre->longitude, centre->latitude}, *location) <= *radius;
  }
  if (exposed.empty()) {
    problems.notify(NoticeKind::hazard_reach, table.place(Field::radius_km),
                    fmt::format("no site lies within it, so the hazard has no effect{}",
                                near_mirror_image ? "; latitude and longitude look swapped" : ""));
  }
  return exposed;
}

}  // namespace

std::vector<Hazard> read_hazards(const std::filesystem::path& path, const Scenario& scenario,
                                 const WarningSink& warn) {
  return io::hazards_from({path}, scenario, io::as_warnings(warn));
}

std::vector<Hazard> io::hazards_from(const Input& input, const Scenario& scenario,
                                     const NoticeSink& notify) {
  auto problems = io::Problems::with_notices(notify);
  const io::Schema schema{"hazards",
                          {Field::hazard, Field::probability},
                          {Field::sites, Field::latitude, Field::longitude, Field::radius_km,
                           Field::hit_probability, Field::capacity_loss, Field::duration_periods}};
  io::Table table(
      [&] {
        return single_table_source(input, schema.name, problems, scenario.settings().encoding);
      },
      schema, problems);
  io::NameIndex names("hazard");
  io::NameIndex sites("site", scenario.sites());
  sites.with(scenario.provenance().sites);
  const auto period = scenario.settings().period_days;
  io::TimeColumn probability(table, Field::probability, period, problems);
  io::TimeColumn duration(table, Field::duration_periods, period, problems);
  std::vector<std::string> rounded;
  std::vector<Hazard> hazards;
  while (table.next()) {
    Hazard& hazard = hazards.emplace_back();
    table.check_limit(hazards.size(), limits::hazards, "hazards");
    hazard.name = table.define(Field::hazard, names).value_or("");
    hazard.probability = probability.probability().value_or(0);
    const bool listed = !table.text(Field::sites).empty();
    const bool regional = !table.text(Field::radius_km).empty();
    if (listed == regional) {
      table.reject(Field::hazard,
                   fmt::format("needs either sites, or latitude, longitude and radius_km{}",
                               listed ? ", but not both" : ""));
    } else {
      hazard.sites =
          listed ? listed_sites(table, sites) : sites_in_radius(table, scenario, problems);
    }
    hazard.hit_probability = table.number(Field::hit_probability, io::bounds::share).value_or(1);
    hazard.capacity_loss = table.number(Field::capacity_loss, io::bounds::share).value_or(1);
    const double periods = duration.periods(io::bounds::whole_periods).value_or(1);
    const double whole = std::max(1.0, std::round(periods));
    hazard.duration_periods = static_cast<std::size_t>(whole);
    if (std::abs(whole / periods - 1) > 0.1) rounded.push_back(hazard.name);
  }
  if (!rounded.empty()) {
    problems.notify(NoticeKind::unit, table.title(),
                    fmt::format("the duration of {} is rounded to whole periods, and to at least "
                                "one; a shorter period_days would come closer",
                                quoted_list(rounded)));
  }
  problems.raise();
  return hazards;
}

}  // namespace redoubt
