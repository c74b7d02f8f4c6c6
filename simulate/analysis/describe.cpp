#include "simulate/analysis/analysis.hpp"

#include <map>

#include "common/model/business_rules.hpp"
#include "common/version.hpp"
#include "simulate/analysis/events.hpp"
#include "simulate/run/inputs.hpp"

namespace redoubt::simulate {
namespace {

// A run's side analyses draw no more trials than these, however long the run is.
constexpr std::uint64_t max_validation_trials = 10'000'000;
constexpr std::uint64_t max_side_gap_trials = 1'000'000;

template <class Row>
Row row_at(const std::string& name, const std::optional<Coordinates>& location) {
  if (!location) return {name};
  return {name, location->latitude, location->longitude};
}

/// Copies what the results say of the scenario, with its sites and branches.
void describe_scenario(const Scenario& scenario, Results& results) {
  results.scenario_name = scenario.settings().name;
  results.period_days = scenario.settings().period_days;
  results.total_demand = scenario.total_demand();
  results.notices = abridged(all_notices(scenario));
  results.assumptions = texts_of(results.notices);
  results.reconciliation = scenario.provenance().reconciliation;
  for (const SiteId id : scenario.sites().ids()) {
    const Site& site = scenario.sites()[id];
    SiteRow& row = results.sites.emplace_back(row_at<SiteRow>(site.name, site.location));
    row.failure_probability = scenario.failure_probability(id);
    row.probability_drawn = !site.failure_probability;
    row.recovery_periods = site.recovery_periods;
  }
  for (const BranchId id : scenario.branches().ids()) {
    const Branch& branch = scenario.branches()[id];
    results.branches.push_back(row_at<BranchRow>(branch.name, branch.location));
    results.branches.back().stock_days = scenario.stock_days(id);
  }
  results.switch_days = scenario.settings().switch_days;
  for (const Demand& demand : scenario.demands()) {
    results.branches[demand.branch.value()].demand += demand.quantity;
  }
}

/// Copies the design's warehouses and assignments, with what the evaluator says of them.
void describe_design(const Model& model, const Evaluation& evaluation, const DeliveryMeter& meter,
                     Results& results) {
  const Scenario& scenario = model.scenario;
  results.formula = evaluation.cost;
  for (const std::string& warning : evaluation.warnings)
    results.notices.push_back({NoticeKind::source_capacity, warning, std::nullopt, false});
  for (const Violation& violation : evaluation.violations) {
    results.violations.push_back(violation.message);
  }
  for (std::size_t w = 0; w < model.warehouses(); ++w) {
    const auto [site, size] = model.network.warehouses[w];
    results.warehouses.push_back(
        {.site = site.value(),
         .size = scenario.sites()[site].sizes[size].name,
         .existing = scenario.sites()[site].existing_size == size,
         .capacity = scenario.capacity(site, size),
         .fixed_cost = scenario.fixed_cost(site, size),
         .expected_load = evaluation.loads[w].expected(),
         .failure_factor = scenario.sites()[site].sizes[size].failure_factor,
         .outlay = scenario.outlay(site, size),
         .capital_charge = scenario.capital_charge(site, size)});
  }
  for (const Route& route : model.network.routes) {
    const Demand& demand = scenario.demands()[route.demand];
    results.assignments.push_back(
        {demand.branch.value(), scenario.products()[demand.product].name, route.primary,
         route.backup, route.quantity / demand.quantity, route.quantity,
         meter.distance(route.primary, route.demand),
         route.backup ? meter.distance(*route.backup, route.demand) : std::nullopt});
  }
}

/// Fills in `results.stress` with the failure of each warehouse alone, the normal cost, and each
/// warehouse's normal and worst load.
void describe_single_failures(const Model& model, const DeliveryMeter& meter,
                              const PeriodPlan& normal, Workers& workers, Results& results) {
  results.normal_cost = normal.cost;
  std::vector<PeriodPlan> plans(model.warehouses());
  results.stress.resize(model.warehouses());
  workers.run(model.warehouses(), [&](std::size_t w, std::size_t /*worker*/) {
    workers.check_stop();
    plans[w] = plan_period(model, {{w, 0}});
    results.stress[w] = describe_event(model, meter, normal, plans[w]);
    plans[w].flows = std::vector<Flow>();
  });
  std::ranges::stable_sort(results.stress, std::greater(), &StressEvent::cost);
  for (std::size_t w = 0; w < model.warehouses(); ++w) {
    WarehouseRow& row = results.warehouses[w];
    row.normal_load = row.worst_load = normal.shipped[w];
    row.worst_asked = normal.asked[w];
    for (const PeriodPlan& plan : plans) {
      row.worst_load = std::max(row.worst_load, plan.shipped[w]);
      row.worst_asked = std::max(row.worst_asked, plan.asked[w]);
    }
  }
}

/// Lists the sources, and what each sends to each warehouse in a normal period.
void describe_sources(const Model& model, const PeriodPlan& normal, NetworkFacts& facts) {
  const Scenario& scenario = model.scenario;
  if (scenario.data().sources.empty()) return;
  for (const auto& [name, location, supplies] : scenario.data().sources)
    facts.sources.push_back(row_at<SourceRow>(name, location));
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

/// The facts about the sources, the service levels and today's warehouses. `normal` is the model's
/// plan with nothing down.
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

}  // namespace

Results describe_run(const Model& model, const Design& design, Workers& workers) {
  Results results{.version = std::string(version()), .options = model.options};
  results.inputs = run_inputs(model);
  describe_scenario(model.scenario, results);
  const Evaluation evaluation = evaluate(model.scenario, design);
  const DeliveryMeter meter(model);
  const PeriodPlan normal = plan_period(model, {});
  describe_design(model, evaluation, meter, results);
  describe_single_failures(model, meter, normal, workers, results);
  results.network = describe_network(model, evaluation, meter, normal);

  Options plain = plain_options(model.options);
  plain.trials = std::min(plain.trials, max_validation_trials);
  const Model plain_model(model.scenario, model.network, plain);
  results.validation = check_formula(plain_model, evaluation, evaluation.cost.total(), workers);
  if (model.options.probability_draws > 0)
    results.probability_draws = check_draws(model, design, workers);

  const auto enumerated = enumerate_outcomes(model, workers);
  if (enumerated) results.exact = enumerated->figures;
  if (!is_plain(model.options)) {
    results.gap =
        excess_over_formula(plain_model, std::min(plain.trials, max_side_gap_trials), workers);
  } else if (enumerated && enumerated->gap.exact) {
    results.gap = enumerated->gap;  // else the run's own trials give it
  }
  return results;
}

}  // namespace redoubt::simulate
