#include "common/io/scenario/pair_table.hpp"

namespace redoubt::io {

Schema lanes_schema() {
  return {.name = "lanes",
          .required = {Field::site, Field::branch, Field::cost},
          .optional = {Field::product},
          .other_names = "cost freight transport tariff rates route matrix"};
}

void read_lanes(Draft& draft) {
  std::vector<Lane>& lanes = draft.data.lanes;
  PairTable pairs{lanes_schema(), draft.sites, draft.branches, "lane", "costs"};
  read_pairs(draft, pairs, [&](const PairEntry& entry) {
    lanes.push_back({SiteId(entry.from), BranchId(entry.to), entry.product, entry.figure});
  });
  report_conflicts(draft, pairs, [&](std::size_t k) {
    const auto& [site, branch, product, cost] = lanes[k];
    return PairEntry{site.value(), branch.value(), product, cost};
  });
  draft.lane_rows = std::move(pairs.rows);
}

}  // namespace redoubt::io
