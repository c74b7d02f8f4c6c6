#include "study/json.hpp"
#include "study/seasons.hpp"

namespace redoubt::study {
namespace {

Json history_json(const Scenario& scenario) {
  const auto& history = scenario.provenance().history;
  if (!history) return nullptr;
  Json document{{"days", history->days},
                {"periods", history->periods()},
                {"starts", history->starts},
                {"totals", history->totals}};
  if (const auto seasons = seasons_of(scenario)) {
    document.update({{"mean", seasons->mean},
                     {"peak", history->totals[seasons->busiest]},
                     {"variation", seasons->variation},
                     {"trend", seasons->trend}});
  }
  return document;
}

/// A site and a branch may share a name, and then the site's place stands.
Json::object_t locations_json(const Scenario& scenario) {
  Json::object_t locations;
  std::set<std::string_view> names;
  for (const auto& [name, place] : scenario.provenance().looked_up) {
    if (names.insert(name).second)
      locations.emplace_back(name, Json::array({place.latitude, place.longitude}));
  }
  return locations;
}

}  // namespace

std::string refusal_document(const Sentences& problems, const Sentences& warnings,
                             const Sentences& notes, std::span<const Notice> notices) {
  return text_of({{"valid", false},
                  {"problems", problems},
                  {"warnings", warnings},
                  {"notices", notices_json(notices)},
                  {"notes", notes}});
}

std::string proposal_document(const Proposal& proposal, const std::string& path) {
  return text_of({{"path", path},
                  {"tables", proposal.tables},
                  {"columns", proposal.columns},
                  {"decided", proposal.decided},
                  {"undecided", proposal.undecided},
                  {"placeholders", proposal.placeholders},
                  {"problems", proposal.problems}});
}

std::string scenario_document(const Scenario& scenario, const std::string& path) {
  return text_of({{"path", path},
                  {"name", scenario.settings().name},
                  {"sites", scenario.sites().size()},
                  {"branches", scenario.branches().size()},
                  {"products", scenario.products().size()},
                  {"total_demand", scenario.total_demand()}},
                 scenario);
}

std::string overview_document(const Scenario& scenario, const Overview& overview,
                              const Sentences& warnings, const Sentences& notes) {
  Json::object_t probabilities;
  for (const SiteId site : scenario.sites().ids()) {
    probabilities.emplace_back(scenario.sites()[site].name, scenario.failure_probability(site));
  }
  return text_of({{"valid", true},
                  {"problems", Json::array()},
                  {"name", scenario.settings().name},
                  {"sites", scenario.sites().size()},
                  {"existing_warehouses", overview.existing},
                  {"sizes", overview.sizes.size()},
                  {"branches", scenario.branches().size()},
                  {"products", scenario.products().size()},
                  {"demands", scenario.demands().size()},
                  {"listed_lanes", overview.listed},
                  {"barred_lanes", overview.barred},
                  {"listed_distances", scenario.data().distances.size()},
                  {"sources", scenario.data().sources.size()},
                  {"rules", overview.rules},
                  {"total_demand", scenario.total_demand()},
                  {"total_load", overview.load},
                  {"total_capacity", overview.capacity},
                  {"failure_probabilities", probabilities},
                  {"locations", locations_json(scenario)},
                  {"demand_history", history_json(scenario)},
                  {"placeholders", scenario.provenance().placeholders},
                  {"reconciliation", reconciliation_json(scenario.provenance().reconciliation)},
                  {"notices", notices_json(overview.notices)},
                  {"defaults", overview.defaults},
                  {"warnings", warnings},
                  {"notes", notes}},
                 scenario);
}

std::string evaluation_document(const Scenario& scenario, const Design& design,
                                const Evaluation& result) {
  Json violations = Json::array();
  for (const Violation& violation : result.violations) {
    violations.push_back({{"rule", rule_name(violation.rule)}, {"message", violation.message}});
  }
  Json warehouses = Json::array();
  for (std::size_t k = 0; k < design.warehouses.size(); ++k) {
    const auto [site, size] = design.warehouses[k];
    warehouses.push_back({{"site", scenario.sites()[site].name},
                          {"size", scenario.sites()[site].sizes[size].name},
                          {"failure_probability", scenario.failure_probability(site, size)},
                          {"capacity", scenario.capacity(site, size)},
                          {"own_load", result.loads[k].own},
                          {"expected_load", result.loads[k].expected()}});
  }
  Json service = Json::array();
  for (const auto [within, share] : scenario.data().service)
    service.push_back(
        {{"within", within}, {"share", share}, {"reached", result.service[service.size()]}});
  return text_of({{"cost", cost_json(result.cost)},
                  {"feasible", result.feasible()},
                  {"violations", violations},
                  {"warehouses", warehouses},
                  {"service", service},
                  {"warnings", result.warnings}},
                 scenario);
}

}  // namespace redoubt::study
