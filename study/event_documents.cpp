#include "simulate/analysis/delivery.hpp"
#include "study/json.hpp"

namespace redoubt::study {
namespace {

void add_endurance(Json& document, const StressReport& report,
                   const std::optional<simulate::Endurance>& found) {
  const auto known = [&](Json value) { return found ? std::move(value) : Json(nullptr); };
  const simulate::Endurance none;
  const simulate::Endurance& times = found ? *found : none;
  document["time_to_recover_days"] = known(times.time_to_recover_days);
  document["time_to_survive_days"] = or_null(times.time_to_survive_days);
  document["stock_days_needed"] = known(times.stock_days_needed);
  document["outlasts_stock"] = known(times.outlasts_stock());
  document["stock"] = Json::array();
  for (const auto& [branch, survives, needed] : times.branches) {
    document["stock"].push_back({{"branch", report.branch_name(branch)},
                                 {"time_to_survive_days", or_null(survives)},
                                 {"stock_days_needed", needed}});
  }
}

Json event_document(const StressReport& report, const simulate::StressEvent& event) {
  Json document{{"failed", report.failed_in(event)},
                {"cost", event.cost},
                {"unserved", event.unserved},
                {"extra_cost", event.extra_cost},
                {"hazard", or_null(event.hazard)},
                {"branches_hit", event.branches_hit},
                {"overloads", Json::array()},
                {"shortages", Json::array()},
                {"moves", Json::array()}};
  for (const auto& [warehouse, asked, available] : event.overloads) {
    document["overloads"].push_back(
        {{"site", report.warehouse_name(warehouse)}, {"asked", asked}, {"available", available}});
  }
  for (const auto& [branch, quantity] : event.shortages) {
    document["shortages"].push_back(
        {{"branch", report.branch_name(branch)}, {"quantity", quantity}});
  }
  for (const simulate::Move& move : event.moves) {
    document["moves"].push_back({{"branch", report.branch_name(move.branch)},
                                 {"from", report.warehouse_name(move.from)},
                                 {"to", report.warehouse_name(move.to)},
                                 {"quantity", move.quantity}});
  }
  add_endurance(document, report, event.endurance);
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
    document["events"].push_back(event_document(report, event));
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
  Json periods = Json::array();
  for (const simulate::ReplayedPeriod& period : trial.periods) {
    Json failed = Json::array();
    for (const Outage& outage : period.outages) {
      failed.push_back({{"site", scenario.sites()[design.warehouses[outage.warehouse].site].name},
                        {"availability", outage.availability}});
    }
    periods.push_back({{"failed", failed},
                       {"demand", period.demand},
                       {"cost", period.cost},
                       {"unserved", period.unserved}});
  }
  return text_of(
      {{"trial", number}, {"cost", trial.cost}, {"unserved", trial.unserved}, {"periods", periods}},
      scenario);
}

}  // namespace redoubt::study
