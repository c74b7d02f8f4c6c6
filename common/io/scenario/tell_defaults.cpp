#include <fmt/format.h>

#include <algorithm>

#include "common/format.hpp"
#include "common/io/scenario/draft.hpp"
#include "common/io/scenario/plausibility.hpp"
#include "common/io/scenario/tell_units.hpp"
#include "common/model/stand_in_costs.hpp"

namespace redoubt::io {
namespace {

void tell_stand_ins(Draft& draft) {
  const ScenarioData& data = draft.data;
  const auto huge = find_stand_in_costs(data);
  const double least = std::ranges::min(huge, {}, &StandInCosts::transport).transport;
  const auto stands_in = [&](const Lane& lane) {
    return lane.cost != barred &&
           lane.cost >= (lane.product ? huge[*lane.product].transport : least);
  };
  if (const auto first = std::ranges::find_if(data.lanes, stands_in); first != data.lanes.end()) {
    draft.problems.notify(
        NoticeKind::stand_in_cost, draft.lane_rows.place(first - data.lanes.begin()),
        fmt::format(
            "a cost of {} lies far above the others, as it does in {} lanes in all; write x "
            "to bar a lane. These are priced as listed, but set no default shortage cost",
            first->cost, format_count(std::ranges::count_if(data.lanes, stands_in))));
  }
  if (const double cost = std::ranges::min(huge, {}, &StandInCosts::inbound).inbound;
      cost < unlimited) {
    draft.problems.notify(NoticeKind::stand_in_cost, draft.tables.path().string(),
                          fmt::format("an inbound cost of {} lies far above the others; write x to "
                                      "bar a lane. It sets no default shortage cost",
                                      cost));
  }
  if (const double cost = std::ranges::min(huge, {}, &StandInCosts::operating).operating;
      cost < unlimited) {
    draft.problems.notify(
        NoticeKind::stand_in_cost, draft.tables.path().string(),
        fmt::format("an operating cost of {} lies far above the others; write x in "
                    "the lanes to bar them. It sets no default shortage cost",
                    cost));
  }
}

/// The pairs that a table of lanes leaves to the rate.
void tell_unlisted_lanes(Draft& draft) {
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
  tell_unlike_units(draft);
  tell_impossible_distances(draft);
  tell_stand_ins(draft);
  tell_unlisted_lanes(draft);
}

}  // namespace redoubt::io
