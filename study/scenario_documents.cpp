#include "study/json.hpp"
#include "study/seasons.hpp"

namespace redoubt {
REDOUBT_FIELDS(Proposal, tables, columns, decided, undecided, placeholders, problems);
}  // namespace redoubt

namespace redoubt::study {
namespace {

Json history_json(const Scenario& scenario) {
  const auto& history = scenario.provenance().history;
  if (!history) return nullptr;
  Json document = json_of(*history);
  if (const auto seasons = seasons_of(scenario)) {
    document.update({{"mean", seasons->mean},
                     {"peak", history->totals[seasons->busiest]},
                     {"variation", seasons->variation},
                     {"trend", seasons->trend}});
  }
  return document;
}

/// The looked-up coordinates, by name. Where a site and a branch share a name, the site's are used.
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
                  {"notices", json_of(std::vector(notices.begin(), notices.end()))},
                  {"notes", notes}});
}

std::string proposal_document(const Proposal& proposal, const std::string& path) {
  return text_of(merged({{"path", path}}, json_of(proposal)));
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
                  {"reconciliation", json_of(scenario.provenance().reconciliation)},
                  {"notices", json_of(overview.notices)},
                  {"defaults", overview.defaults},
                  {"warnings", warnings},
                  {"notes", notes}},
                 scenario);
}

std::string evaluation_document(const Scenario& scenario, const Design& design,
                                const Evaluation& result) {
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
  for (std::size_t k = 0; k < scenario.data().service.size(); ++k)
    service.push_back(
        merged(json_of(scenario.data().service[k]), {{"reached", result.service[k]}}));
  return text_of({{"cost", cost_json(result.cost)},
                  {"feasible", result.feasible()},
                  {"violations", json_of(result.violations)},
                  {"warehouses", warehouses},
                  {"service", service},
                  {"warnings", result.warnings}},
                 scenario);
}

}  // namespace redoubt::study
