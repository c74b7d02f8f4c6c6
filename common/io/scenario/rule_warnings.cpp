// Warns of costs and business rules that may not have the effect that was meant.

#include <fmt/core.h>

#include <algorithm>

#include "common/format.hpp"
#include "common/io/names.hpp"
#include "common/io/scenario/builder.hpp"
#include "common/io/scenario/plausibility.hpp"
#include "common/io/scenario/warnings.hpp"
#include "common/model/stand_in_costs.hpp"

namespace redoubt::io {
namespace {

void warn_of_stand_in_costs(ScenarioBuilder& builder) {
  const ScenarioData& data = builder.data;
  const auto by_product = find_stand_in_costs(data);
  const auto lowest = [&](double StandInCosts::*kind) {
    return std::ranges::min(by_product, {}, kind).*kind;
  };
  const double lowest_transport = lowest(&StandInCosts::transport);
  const auto stands_in = [&](const Lane& lane) {
    return lane.cost != barred &&
           lane.cost >= (lane.product ? by_product[*lane.product].transport : lowest_transport);
  };
  if (const auto first = std::ranges::find_if(data.lanes, stands_in); first != data.lanes.end()) {
    builder.problems.notify(
        NoticeKind::stand_in_cost, builder.lane_rows.place(first - data.lanes.begin()),
        fmt::format(
            "a cost of {} lies far above the others, as it does in {} lanes in all; write x "
            "to bar a lane. These are priced as listed, but set no default shortage cost",
            first->cost, format_count(std::ranges::count_if(data.lanes, stands_in))));
  }
  const auto warn = [&](double cost, std::string_view kind, std::string_view remedy) {
    if (cost == unlimited) return;
    builder.problems.notify(
        NoticeKind::stand_in_cost, builder.tables.path().string(),
        fmt::format("an {} cost of {} lies far above the others; write x {}. It sets no default "
                    "shortage cost",
                    kind, cost, remedy));
  };
  warn(lowest(&StandInCosts::inbound), "inbound", "to bar a lane");
  warn(lowest(&StandInCosts::operating), "operating", "in the lanes to bar them");
}

void warn_of_unpaid_closing_costs(ScenarioBuilder& builder, const Scenario& scenario) {
  for (const SiteId id : scenario.sites().ids()) {
    const Site& site = scenario.sites()[id];
    if (site.existing_size && site.status != SiteStatus::as_it_is) continue;
    for (const auto& [name, amount] : {std::pair("closing_cost", site.closing_cost),
                                       {"resale_value", site.resale_value},
                                       {"closing_outlay", site.closing_outlay}}) {
      if (amount == 0) continue;
      builder.problems.notify(
          NoticeKind::rule_without_effect, builder.site_rows.place(id.value()),
          fmt::format("the {} of {} is never paid, because {}", name, in_quotes(site.name),
                      site.existing_size
                          ? "it cannot close while its status is blank; write optional"
                          : "it has no existing_size"));
    }
  }
}

void warn_of_unsupplied_sites(ScenarioBuilder& builder, const Scenario& scenario) {
  const std::string place = builder.tables.path().string();
  if (scenario.data().sources.empty()) {
    if (scenario.settings().inbound_rate)
      builder.problems.notify(NoticeKind::rule_without_effect, place,
                              "inbound_rate is not used, because there are no sources");
    return;
  }
  std::vector<std::string> cut_off;
  for (const SiteId site : scenario.sites().ids()) {
    bool supplied = false;
    for (const ProductId product : scenario.products().ids())
      supplied = supplied || scenario.inbound_cost(site, product);
    if (!supplied) cut_off.push_back(scenario.sites()[site].name);
  }
  if (cut_off.empty()) return;
  builder.problems.notify(
      NoticeKind::unsupplied_site, place,
      fmt::format("no source reaches {}, so nothing can be shipped from there; list "
                  "inbound lanes, or give coordinates and an inbound_rate",
                  quoted_list(cut_off)));
}

/// The name of the first rule that needs distances, if there is one.
std::string_view rule_about_distance(const ScenarioData& data) {
  const auto has_limit = [](const Branch& branch) { return branch.max_distance.has_value(); };
  if (data.settings.max_distance || std::ranges::any_of(data.branches, has_limit))
    return "max_distance";
  if (data.settings.max_backup_distance) return "max_backup_distance";
  return data.service.empty() ? "" : "the service table";
}

/// Reports listed lanes without a distance, if a rule needs distances. Other lanes always have one.
void warn_of_unknown_distances(ScenarioBuilder& builder, const Scenario& scenario) {
  const ScenarioData& data = scenario.data();
  const std::string_view rule = rule_about_distance(data);
  if (rule.empty()) return;
  const Lane* first = nullptr;
  std::size_t unknown = 0;
  bool any_known = false;
  for (const Lane& lane : data.lanes) {
    if (lane.cost == barred) continue;
    if (scenario.distance(lane.site, lane.branch)) {
      any_known = true;
    } else if (unknown++ == 0) {
      first = &lane;
    }
  }
  if (first == nullptr) return;
  const std::string place = builder.tables.path().string();
  if (!any_known && !has_transport_rate(data)) {
    builder.problems.add(place, fmt::format("{} needs distances, but no lane has one; give "
                                            "coordinates or a distances table",
                                            rule));
    return;
  }
  builder.problems.notify(
      NoticeKind::unknown_distance, place,
      fmt::format("the distance of {} is not known, such as that from {} to {}; for {}, they "
                  "count as too far",
                  counted(unknown, "listed lane"), in_quotes(data.sites[first->site].name),
                  in_quotes(data.branches[first->branch].name), rule));
}

constexpr auto is_located = [](const auto& place) { return place.location.has_value(); };

std::size_t located_pairs(const ScenarioData& data) {
  return std::ranges::count_if(data.sites, is_located) *
         std::ranges::count_if(data.branches, is_located);
}

/// Warns of pairs that the table of lanes omits. They are priced by distance, and not barred.
void warn_of_unlisted_lanes(ScenarioBuilder& builder) {
  const ScenarioData& data = builder.data;
  const auto is_priced = [](const Lane& lane) { return lane.cost != barred; };
  if (std::ranges::none_of(data.lanes, is_priced) || !has_transport_rate(data)) return;
  std::vector<std::pair<SiteId, BranchId>> listed;
  for (const Lane& lane : data.lanes) {
    if (is_located(data.sites[lane.site]) && is_located(data.branches[lane.branch]))
      listed.emplace_back(lane.site, lane.branch);
  }
  std::sort(listed.begin(), listed.end());
  const std::size_t unlisted =
      located_pairs(data) - (std::unique(listed.begin(), listed.end()) - listed.begin());
  if (unlisted == 0) return;
  builder.problems.notify(
      NoticeKind::unlisted_pairs, builder.lane_rows.title,
      fmt::format("gives no cost for {} of {} pairs of site and branch, which are priced by "
                  "distance; x would bar them",
                  format_count(unlisted), format_count(data.sites.size() * data.branches.size())));
}

void warn_of_unlisted_distances(ScenarioBuilder& builder, const ScenarioData& data) {
  if (data.distances.empty()) return;
  std::size_t unlisted = located_pairs(data);
  for (std::size_t k = 0; k < data.distances.size(); ++k) {
    const auto [site, branch, distance] = data.distances[k];
    const bool repeated = k > 0 && data.distances[k - 1] == data.distances[k];
    if (!repeated && is_located(data.sites[site]) && is_located(data.branches[branch])) --unlisted;
  }
  if (unlisted == 0) return;
  builder.problems.notify(
      NoticeKind::unlisted_pairs, builder.tables.path().string(),
      fmt::format("distances lists none for {} of {} pairs of site and branch, which get "
                  "circuity times the great circle; x would say that there is no road",
                  format_count(unlisted), format_count(data.sites.size() * data.branches.size())));
}

}  // namespace

void warn_of_doubtful_figures(ScenarioBuilder& builder) {
  warn_of_time_units(builder);
  warn_of_mixed_measures(builder);
  warn_of_impossible_distances(builder);
  warn_of_stand_in_costs(builder);
  warn_of_unlisted_lanes(builder);
}

void warn_of_ineffective_rules(ScenarioBuilder& builder, const Scenario& scenario) {
  warn_of_unpaid_closing_costs(builder, scenario);
  warn_of_unsupplied_sites(builder, scenario);
  warn_of_unknown_distances(builder, scenario);
  warn_of_unlisted_distances(builder, scenario.data());
}

}  // namespace redoubt::io
