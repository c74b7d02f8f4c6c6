// Where each part of the results lies in the file. The order of the calls decides the file's bytes.

#include "simulate/store/layout.hpp"

namespace redoubt::simulate {
namespace {

/// A row of /endurance/events, which leaves out the stress events that have no endurance.
struct EnduranceRow {
  std::size_t event = 0;
  Endurance endurance;
};
REDOUBT_FIELDS(EnduranceRow, event, endurance);

void archive_scenario(Archive group, Results& results) {
  group.attribute("name", results.scenario_name)
      .attribute("period_days", results.period_days)
      .attribute("total_demand", results.total_demand);
  group.table("sites", results.sites);
  group.table("branches", results.branches);
}

void archive_design(Archive group, Results& results) {
  group.attribute("label", results.label);
  if (!group.lacks_attribute("role")) group.attribute("role", results.role);
  group.dataset("violations", results.violations);
  Archive warehouses = group.table("warehouses", results.warehouses, {.width = risk_levels.size()});
  Archive assignments = group.table("assignments", results.assignments);
  if (results.network) {
    warehouses.network_columns(results.warehouses);
    assignments.network_columns(results.assignments);
  }
  if (group.present("solver", results.solver)) group.group("solver").record(*results.solver);
}

void archive_settings(Archive group, Results& results) {
  Options& options = results.options;
  group.values(options).dataset("assumptions", results.assumptions);
  if (group.reading() ? !group.lacks_attribute("demand_history") : options.demand_history)
    group.attribute("demand_history", options.demand_history);
  group.subgroups(options, {.owner_column = "hazard"}).table("inputs", results.inputs);
}

void archive_formula(Archive group, Results& results) {
  group.record(results.formula);
  if (results.network) group.values<fields::with_network>(results.formula);
  group.group("gap").record(results.gap);
}

void archive_network(Archive group, NetworkFacts& facts, std::vector<StressEvent>& events) {
  group.values(facts);
  // The first row is the normal period, and the others are the stress events.
  std::vector<Delivery> rows{facts.delivery};
  for (const StressEvent& event : events) rows.push_back(event.delivery);
  group.table("deliveries", rows, {.width = facts.bands.size() + 1});
  if (group.reading()) {
    group.require(rows.size() == 1 + events.size(), "deliveries");
    facts.delivery = std::move(rows[0]);
    for (std::size_t k = 0; k < events.size(); ++k) events[k].delivery = std::move(rows[k + 1]);
  }
  group.subgroups(facts);
}

void archive_endurance(Archive group, Results& results) {
  group.attribute("switch_days", results.switch_days);
  std::vector<EnduranceRow> rows;
  for (std::size_t k = 0; k < results.stress.size(); ++k) {
    if (const auto& endurance = results.stress[k].endurance) rows.push_back({k, *endurance});
  }
  group.table("events", rows, {.owner_column = "row"});
  if (!group.reading()) return;
  for (const auto& [event, endurance] : rows) {
    group.require(event < results.stress.size(), "events");
    results.stress[event].endurance = endurance;
  }
}

/// The base case is stored as the first of the cases.
void archive_sensitivity(Archive group, SensitivityFigures& figures) {
  SensitivityFigures stored = figures;
  stored.cases.insert(stored.cases.begin(), stored.base);
  group.record(stored, {.owner_column = "case"});
  if (!group.reading()) return;
  group.require(!stored.cases.empty(), "cases");
  stored.base = stored.cases.front();
  stored.cases.erase(stored.cases.begin());
  figures = std::move(stored);
}

void archive_reconciliation(Archive group, Reconciliation& reconciliation) {
  auto& [table, read, left_out, used, periods] = reconciliation;
  group.attribute("table", table)
      .attribute("lines_read", read.lines)
      .attribute("quantity_read", read.quantity)
      .attribute("lines_used", used.lines)
      .attribute("quantity_used", used.quantity)
      .attribute("periods", periods)
      .table("left_out", left_out);
}

}  // namespace

static_assert(fields::member_count<Results>() == 33, "give a new member a place in the file");

void archive_results(Archive& root, Results& results) {
  root.attribute("program_version", results.version);
  // This comes first, since it decides whether the fields that are `with_network` are read.
  root.present("network", results.network);
  archive_scenario(root.group("scenario"), results);
  archive_design(root.group("design"), results);
  archive_settings(root.group("settings"), results);
  archive_formula(root.group("formula"), results);
  root.group("validation").record(results.validation);
  root.group("distribution").record(results.distribution);
  root.group("summary")
      .record(results.summary)
      .attribute("normal_cost", results.normal_cost)
      .dataset("warnings", results.warnings);
  root.table("convergence", results.convergence);
  root.table("stress", results.stress, {.owner_column = "event"});
  if (results.network) archive_network(root.group("network"), *results.network, results.stress);
  if (!root.lacks("endurance")) archive_endurance(root.group("endurance"), results);
  if (root.present("sensitivity", results.sensitivity))
    archive_sensitivity(root.group("sensitivity"), *results.sensitivity);
  if (root.present("exact", results.exact)) root.group("exact").record(*results.exact);
  if (root.present("probability_draws", results.probability_draws)) {
    root.group("probability_draws")
        .record(*results.probability_draws, {.width = results.warehouses.size()});
  }
  if (root.present("reconciliation", results.reconciliation))
    archive_reconciliation(root.group("reconciliation"), *results.reconciliation);
  if (!root.lacks("notices")) root.table("notices", results.notices);
  if (results.options.shards > 1) root.group("shard").dataset("tally", results.shard_tally);
}

}  // namespace redoubt::simulate
