#include <map>

#include "common/model/business_rules.hpp"
#include "simulate/analysis/describe.hpp"

namespace redoubt::simulate {
namespace {

/// Lists the sources, and what each sends to each warehouse in a normal period.
void describe_sources(const Model& model, const PeriodPlan& normal, NetworkFacts& facts) {
  const Scenario& scenario = model.scenario;
  if (scenario.data().sources.empty()) return;
  for (const auto& [name, location, supplies] : scenario.data().sources) {
    facts.sources.push_back(location ? SourceRow{name, location->latitude, location->longitude}
                                     : SourceRow{name});
  }
  std::map<std::pair<std::size_t, ProductId>, double> shipped;
  for (const Flow& flow : normal.flows) {
    if (flow.warehouse)
      shipped[{*flow.warehouse, scenario.demands()[flow.demand].product}] += flow.quantity;
  }
  for (const auto& [key, quantity] : shipped) {
    const auto [warehouse, product] = key;
    if (const auto from = scenario.supplier(model.network.warehouses[warehouse].site, product)) {
      facts.inbound.push_back({from->source.value(), warehouse, scenario.products()[product].name,
                               quantity, from->cost});
    }
  }
}

/// Lists the existing warehouses, and whether the design keeps or closes each.
void describe_existing(const Model& model, NetworkFacts& facts) {
  const std::vector<Warehouse>& built = model.network.warehouses;
  for (const SiteId id : model.scenario.sites().ids()) {
    const Site& site = model.scenario.sites()[id];
    if (!site.existing_size) continue;
    ExistingRow& row =
        facts.existing.emplace_back(ExistingRow{id.value(), site.sizes[*site.existing_size].name});
    row.capacity = model.scenario.capacity(id, *site.existing_size);
    row.failure_factor = site.sizes[*site.existing_size].failure_factor;
    row.outlay = model.scenario.outlay(id, *site.existing_size);
    if (const auto kept = std::ranges::find(built, id, &Warehouse::site); kept != built.end()) {
      row.warehouse = kept - built.begin();
    } else {
      row.closing_cost = site.closing_cost;
      row.closing_outlay = site.closing_outlay - site.resale_value;
      row.capital_charge = model.scenario.capital_charge(id, std::nullopt);
    }
  }
}

}  // namespace

NetworkFacts describe_network(const Model& model, const Evaluation& evaluation,
                              const DeliveryMeter& meter, const PeriodPlan& normal) {
  const ScenarioData& data = model.scenario.data();
  NetworkFacts facts{.currency = data.settings.currency,
                     .distance_unit = std::string(unit_name(data.settings.distance_unit)),
                     .warnings = evaluation.warnings,
                     .bands = meter.bands(),
                     .delivery = meter.measure(normal.flows)};
  for (const BusinessRule* rule : rules_in_use(data)) facts.rules.emplace_back(rule->name);
  for (std::size_t k = 0; k < data.service.size(); ++k)
    facts.service.push_back({data.service[k].within, data.service[k].share, evaluation.service[k]});
  describe_sources(model, normal, facts);
  describe_existing(model, facts);
  return facts;
}

}  // namespace redoubt::simulate
