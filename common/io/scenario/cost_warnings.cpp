#include <fmt/format.h>

#include <algorithm>

#include "common/format.hpp"
#include "common/io/scenario/draft.hpp"
#include "common/io/scenario/plausibility.hpp"
#include "common/io/scenario/unit_warnings.hpp"
#include "common/model/stand_in_costs.hpp"

namespace redoubt::io {
namespace {

void warn_of_stand_in_costs(Draft& draft) {
  const ScenarioData& data = draft.data;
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
    draft.problems.notify(
        NoticeKind::stand_in_cost, draft.lane_rows.place(first - data.lanes.begin()),
        fmt::format(
            "a cost of {} lies far above the others, as it does in {} lanes in all; write x "
            "to bar a lane. These are priced as listed, but set no default shortage cost",
            first->cost, format_count(std::ranges::count_if(data.lanes, stands_in))));
  }
  const auto warn = [&](double cost, std::string_view kind, std::string_view remedy) {
    if (cost == unlimited) return;
    draft.problems.notify(
        NoticeKind::stand_in_cost, draft.tables.path().string(),
        fmt::format("an {} cost of {} lies far above the others; write x {}. It sets no default "
                    "shortage cost",
                    kind, cost, remedy));
  };
  warn(lowest(&StandInCosts::inbound), "inbound", "to bar a lane");
  warn(lowest(&StandInCosts::operating), "operating", "in the lanes to bar them");
}

/// A pair that the table of lanes omits is priced by distance, though the user may mean to bar it.
void warn_of_unlisted_lanes(Draft& draft) {
  const ScenarioData& data = draft.data;
  if (data.lanes.empty() || !has_transport_rate(data)) return;
  const auto located = [](const auto& place) { return place.location.has_value(); };
  std::vector<std::pair<SiteId, BranchId>> listed;
  for (const Lane& lane : data.lanes) {
    if (located(data.sites[lane.site]) && located(data.branches[lane.branch]))
      listed.emplace_back(lane.site, lane.branch);
  }
  std::sort(listed.begin(), listed.end());
  const std::size_t unlisted =
      std::ranges::count_if(data.sites, located) * std::ranges::count_if(data.branches, located) -
      (std::unique(listed.begin(), listed.end()) - listed.begin());
  const auto is_priced = [](const Lane& lane) { return lane.cost != barred; };
  if (unlisted == 0 || std::ranges::none_of(data.lanes, is_priced)) return;
  draft.problems.notify(
      NoticeKind::unlisted_pairs, draft.lane_rows.title,
      fmt::format("gives no cost for {} of {} pairs of site and branch, which are priced by "
                  "distance; x would bar them",
                  format_count(unlisted), format_count(data.sites.size() * data.branches.size())));
}

}  // namespace

void tell_of_whole(Draft& draft) {
  warn_of_unit_mismatches(draft);
  warn_of_impossible_distances(draft);
  warn_of_stand_in_costs(draft);
  warn_of_unlisted_lanes(draft);
}

}  // namespace redoubt::io
