#include <algorithm>
#include <array>

#include "simulate/analysis/delivery.hpp"
#include "study/json.hpp"

namespace redoubt::simulate {
REDOUBT_FIELDS(ReplayedPeriod, (outages, plain, .json_key = "failed"), demand, cost, unserved);
REDOUBT_FIELDS(ReplayedTrial, cost, unserved, periods);
}  // namespace redoubt::simulate

namespace redoubt::study {
namespace {

/// Gives `json_of` the name for a position among the branches or among the design's warehouses.
struct IndexNames {
  const Scenario& scenario;
  const Design& design;

  const std::string& operator()(unsigned flags, std::size_t index) const {
    if ((flags & fields::branch_index) != 0) return scenario.branches()[BranchId(index)].name;
    return scenario.sites()[design.warehouses[index].site].name;
  }
};

/// The times to recover and survive as JSON. If unknown, the keys remain, as null or an empty list.
Json endurance_json(const std::optional<simulate::Endurance>& endurance, const IndexNames& names) {
  if (endurance) return json_of(*endurance, names);
  Json unknown = json_of(simulate::Endurance{}, names);
  for (Json& value : unknown) {
    if (!value.is_array()) value = nullptr;
  }
  return unknown;
}

/// One stress event as JSON, with names in place of indexes.
Json event_json(const simulate::StressEvent& event, const IndexNames& names) {
  Json all = json_of(event, names);
  all["hazard"] = or_null(event.hazard);
  // JSON was released with these keys first and these lists last, unlike the result file.
  Json document = with_keys(all, {"failed", "cost", "unserved", "extra_cost"});
  const std::array lists{"overloads", "shortages", "moves"};
  for (const auto& [key, value] : all.items()) {
    if (std::ranges::count(lists, key) == 0) document[key] = value;
  }
  for (const char* list : lists) document[list] = std::move(all[list]);
  document.update(endurance_json(event.endurance, names));
  return document;
}

}  // namespace

Sentences StressReport::failed_in(const simulate::StressEvent& event) const {
  Sentences names;
  for (const std::size_t warehouse : event.failed) names.push_back(warehouse_name(warehouse));
  return names;
}

std::string stress_document(const StressReport& report) {
  const auto& [scenario, design, conditions, failures, fill_target, break_even] = report;
  Json document{{"policy", policy_name(conditions.policy)},
                {"demand_surge", conditions.demand_surge},
                {"exhaustive", failures.exhaustive},
                {"examined", failures.examined},
                {"events", Json::array()}};
  const std::vector<double> bands = simulate::distance_bands(scenario);
  for (const simulate::StressEvent& event : failures.events) {
    document["events"].push_back(event_json(event, {scenario, design}));
    document["events"].back()["delivery"] = delivery_json(event.delivery, bands);
  }
  if (break_even) {
    document["break_even"] = {{"fill_target", fill_target},
                              {"fill_rate", break_even->fill_rate},
                              {"multiple", or_null(break_even->multiple)},
                              {"exact", break_even->samples == 0},
                              {"samples", break_even->samples},
                              {"never_failing", break_even->never_failing}};
  }
  return text_of(document, scenario);
}

std::string replay_document(const Scenario& scenario, const Design& design, std::uint64_t number,
                            const simulate::ReplayedTrial& trial) {
  return text_of(merged({{"trial", number}}, json_of(trial, IndexNames{scenario, design})),
                 scenario);
}

}  // namespace redoubt::study
