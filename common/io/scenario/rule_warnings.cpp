#include <fmt/core.h>

#include <algorithm>

#include "common/format.hpp"
#include "common/io/names.hpp"
#include "common/io/scenario/draft.hpp"
#include "common/io/scenario/plausibility.hpp"

namespace redoubt::io {
namespace {

void warn_of_unpaid_closing_costs(Draft& draft, const Scenario& scenario) {
  for (const SiteId id : scenario.sites().ids()) {
    const Site& site = scenario.sites()[id];
    if (site.existing_size && site.status != SiteStatus::as_it_is) continue;
    for (const auto& [name, amount] : {std::pair("closing_cost", site.closing_cost),
                                       {"resale_value", site.resale_value},
                                       {"closing_outlay", site.closing_outlay}}) {
      if (amount == 0) continue;
      draft.problems.notify(
          NoticeKind::rule_without_effect, draft.site_rows.place(id.value()),
          fmt::format("the {} of {} is never paid, because {}", name, in_quotes(site.name),
                      site.existing_size
                          ? "it cannot close while its status is blank; write optional"
                          : "it has no existing_size"));
    }
  }
}

void warn_of_unsupplied_sites(Draft& draft, const Scenario& scenario) {
  const std::string place = draft.tables.path().string();
  if (scenario.data().sources.empty()) {
    if (scenario.settings().inbound_rate)
      draft.problems.notify(NoticeKind::rule_without_effect, place,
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
  draft.problems.notify(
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

/// Only listed lanes are checked, since any other lane is priced by its distance and so has one.
void warn_of_unknown_distances(Draft& draft, const Scenario& scenario) {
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
  const std::string place = draft.tables.path().string();
  if (!any_known && !has_transport_rate(data)) {
    draft.problems.add(place, fmt::format("{} needs distances, but no lane has one; give "
                                          "coordinates or a distances table",
                                          rule));
    return;
  }
  draft.problems.notify(
      NoticeKind::unknown_distance, place,
      fmt::format("the distance of {} is not known, such as that from {} to {}; for {}, they "
                  "count as too far",
                  counted(unknown, "listed lane"), in_quotes(data.sites[first->site].name),
                  in_quotes(data.branches[first->branch].name), rule));
}

void warn_of_unlisted_distances(Draft& draft, const Scenario& scenario) {
  const ScenarioData& data = scenario.data();
  if (data.distances.empty()) return;
  const auto located = [](const auto& place) { return place.location.has_value(); };
  std::size_t listed = 0;
  for (std::size_t k = 0; k < data.distances.size(); ++k) {
    const auto [site, branch, distance] = data.distances[k];
    const bool repeated = k > 0 && data.distances[k - 1] == data.distances[k];
    if (!repeated && located(data.sites[site]) && located(data.branches[branch])) ++listed;
  }
  const std::size_t unlisted =
      std::ranges::count_if(data.sites, located) * std::ranges::count_if(data.branches, located) -
      listed;
  if (unlisted == 0) return;
  draft.problems.notify(
      NoticeKind::unlisted_pairs, draft.tables.path().string(),
      fmt::format("distances lists none for {} of {} pairs of site and branch, which get "
                  "circuity times the great circle; x would say that there is no road",
                  format_count(unlisted), format_count(data.sites.size() * data.branches.size())));
}

}  // namespace

void tell_of_rules(Draft& draft, const Scenario& scenario) {
  warn_of_unpaid_closing_costs(draft, scenario);
  warn_of_unsupplied_sites(draft, scenario);
  warn_of_unknown_distances(draft, scenario);
  warn_of_unlisted_distances(draft, scenario);
}

}  // namespace redoubt::io
