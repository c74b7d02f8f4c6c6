#pragma once

#include <vector>

#include "common/io/csv_writer.hpp"
#include "report/decision.hpp"
#include "report/tables/table.hpp"

// These functions make the tables that docs/guides/report.md describes, whose names are given in
// quotes below. A table with nothing to show is still returned, without rows.

namespace redoubt::simulate::report {

inline Unit distance_unit(const Results& results) {
  return facts_of(results).distance_unit == "miles" ? Unit::miles : Unit::km;
}

/// Getters for `TableBuilder::add`. `site_in` maps a position in `results.sites` to that site, and
/// `warehouse_name_in` maps a position in `results.warehouses` to that warehouse's name.
inline auto site_in(const Results& results) {
  return [&results](std::size_t site) { return &results.sites[site]; };
}
inline auto warehouse_name_in(const Results& results) {
  return std::bind_front(&Results::warehouse_name, &results);
}

/// "findings", "designs", "steps", "changes", "sensitivity", "sensitivity_sites" and
/// "turning_points".
std::vector<Table> design_set_tables(const DesignSet& design_set);

/// "reassignments": the branches whose primary or backup differs from today's.
Table reassignment_table(const DesignSet& design_set);

/// "contingency_plan": what each branch does in each single failure.
Table contingency_table(const Results& results);

/// "summary", "cost_steps", "validation" and "convergence".
std::vector<Table> cost_tables(const Results& results);

/// "warehouses" and "branch_risk".
std::vector<Table> network_tables(const Results& results);

/// "stress", with a row for each single failure, and "failures", with the effects on each branch.
std::vector<Table> stress_tables(const Results& results);

/// "delivery", "distance_bands", "service", "existing_sites", "sources" and "inbound".
std::vector<Table> rule_tables(const Results& results);

/// "method", "notes", "reconciliation", "hazard_list" and "site_risk".
std::vector<Table> method_tables(const Results& results);

/// The cost, network, stress, rule and method tables of one design.
inline std::vector<Table> design_tables(const Results& results) {
  std::vector<Table> tables;
  for (const auto make : {cost_tables, network_tables, stress_tables, rule_tables, method_tables}) {
    for (Table& table : make(results)) tables.push_back(std::move(table));
  }
  return tables;
}

/// "assignments": each demand's primary and backup, with quantities and distances.
Table assignment_table(const Results& results);

/// "distribution" and "exact_distribution". If there are more costs than `most_rows`, close costs
/// are merged to leave about that many rows. A cost with a high probability keeps its own row.
std::vector<Table> distribution_tables(const Results& results, std::size_t most_rows);

/// Every table of an export, in which `main` is the design that most of them are about.
std::vector<Table> exported_tables(const DesignSet& design_set, const Results& main);
std::vector<std::string> header_of(const Table& table);
/// Writes the rows without the header. With `sheet`, numbers are cut to a spreadsheet's 15 digits.
void write_rows(const Table& table, TableWriter& writer, bool sheet);

}  // namespace redoubt::simulate::report
