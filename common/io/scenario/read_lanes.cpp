// Which sites may serve which branches: lanes, distances, fixed assignments and service levels.

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "common/io/names.hpp"
#include "common/io/scenario/pair_table.hpp"
#include "common/io/table/column_fit.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

void resolve_fixed_assignments(ScenarioBuilder& builder, const std::vector<FixedAssignment>& parts,
                               std::optional<SiteId> Branch::*member) {
  if (!builder.sites.complete()) return;
  // Suggesting a spelling searches every site, so only the first unknown names get a suggestion.
  constexpr std::size_t most_names_compared = 100;
  std::map<std::string, Misfit> misfits;
  ColumnFit fit;
  for (const auto& [branch, site, place] : parts) {
    if (builder.sites.find(site)) {
      fit.add_fitting();
      continue;
    }
    const auto [entry, is_new] = misfits.try_emplace(site, Misfit{"is not a site"});
    if (is_new && misfits.size() <= most_names_compared) {
      const std::string nearest = nearest_name(site, builder.sites.names()).value_or("");
      entry->second = {"is not a site" + suggestion(site, {nearest}),
                       resembles_name(site, nearest)};
    }
    fit.add(place, site, entry->second);
  }
  if (!fit.all_fit()) return fit.report(builder.problems);
  for (const FixedAssignment& part : parts)
    builder.data.branches[part.branch].*member = SiteId(*builder.sites.find(part.site));
}

void read_distances(ScenarioBuilder& builder) {
  std::vector<RoadDistance>& distances = builder.data.distances;
  PairTable pairs{distances_schema(), builder.sites, builder.branches, "distance", "is"};
  const auto table = read_pairs(builder, pairs, [&](const PairEntry& entry) {
    distances.push_back({SiteId(entry.from), BranchId(entry.to), entry.figure});
  });
  if (!table) return;
  builder.check_distance_unit(*table, Field::distance);
  report_conflicts(builder, pairs, [&](std::size_t k) {
    return PairEntry{
        distances[k].site.value(), distances[k].branch.value(), {}, distances[k].distance};
  });
}

void read_service(ScenarioBuilder& builder) {
  auto table = builder.tables.open({.name = "service",
                                    .required = {Field::within, Field::share},
                                    .added_after_first_release = true});
  if (!table) return;
  builder.check_distance_unit(*table, Field::within);
  while (table->next()) {
    const auto within = table->required_number(Field::within, bounds::amount);
    const auto share = table->required_number(Field::share, bounds::share);
    if (within && share) builder.data.service.push_back({*within, *share});
    table->check_limit(builder.data.service.size(), limits::service_levels, "service levels");
  }
}

}  // namespace

Schema distances_schema() {
  return {.name = "distances",
          .required = {Field::site, Field::branch, Field::distance},
          .other_names = "distance mileage",
          .added_after_first_release = true};
}

void ScenarioBuilder::check_distance_unit(const Table& table, Field field) {
  const Header& header = table.header();
  if (!header.matrix && !table.has(field)) return;
  const Heading& heading = header.headings[header.matrix ? 0 : *header.column(field)];
  if (heading.scale) return;
  const bool in_km = data.settings.distance_unit == DistanceUnit::km;
  const std::string_view others = in_km ? "mi mile miles distancemiles withinmiles"
                                        : "km kms kilometres kilometers distancekm withinkm";
  const std::string key = name_key(heading.text);
  if (std::ranges::none_of(words_of(key), [&](std::string_view word) {
        return is_among(word, others) || is_among(word, "metres meters");
      }))
    return;
  problems.notify(NoticeKind::unit, table.title(),
                  fmt::format("says {}, but distance_unit is {}, and no figure is converted",
                              in_quotes(heading.text), unit_name(data.settings.distance_unit)));
}

void read_distance_rules(ScenarioBuilder& builder) {
  resolve_fixed_assignments(builder, builder.fixed_primaries, &Branch::fixed_primary);
  resolve_fixed_assignments(builder, builder.fixed_backups, &Branch::fixed_backup);
  read_distances(builder);
  read_service(builder);
}

Schema lanes_schema() {
  return {.name = "lanes",
          .required = {Field::site, Field::branch, Field::cost},
          .optional = {Field::product},
          .other_names = "cost freight transport tariff rates route matrix"};
}

void read_lanes(ScenarioBuilder& builder) {
  PairTable pairs{lanes_schema(), builder.sites, builder.branches, "lane", "costs"};
  read_lane_table<SiteId, BranchId>(builder, pairs, builder.data.lanes);
  builder.lane_rows = std::move(pairs.rows);
}

}  // namespace redoubt::io
