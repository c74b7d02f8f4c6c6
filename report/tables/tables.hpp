#pragma once

#include <vector>

#include "common/io/csv_writer.hpp"
#include "report/lineup.hpp"
#include "report/tables/table.hpp"

// The tables that docs/guides/report.md lists. Each is always there, with or without rows.

namespace redoubt::simulate::report {

inline Unit distance_unit(const Results& results) {
  return facts_of(results).distance_unit == "miles" ? Unit::miles : Unit::km;
}

/// "findings", "designs" and the decision's tables.
std::vector<Table> lineup_tables(const Lineup& lineup);

/// "steps", "changes", "sensitivity", "sensitivity_sites" and "turning_points".
std::vector<Table> decision_tables(const Lineup& lineup);

/// "reassignments", against today.
Table reassignment_table(const Lineup& lineup);

/// "contingency_plan": what each branch does in each single failure.
Table contingency_table(const Results& results);

/// "summary", "cost_steps", "validation" and "convergence".
std::vector<Table> cost_tables(const Results& results);

/// "warehouses" and "branch_risk".
std::vector<Table> network_tables(const Results& results);

/// "stress", and "failures" with what each one does to each branch.
std::vector<Table> stress_tables(const Results& results);

/// "delivery", "distance_bands", "service", "existing_sites", "sources" and "inbound".
std::vector<Table> rule_tables(const Results& results);

/// "method", "notes", "reconciliation", "hazard_list" and "site_risk".
std::vector<Table> method_tables(const Results& results);

/// All of the five above.
std::vector<Table> design_tables(const Results& results);

/// "assignments", as a design holds it.
Table assignment_table(const Results& results);

/// "distribution" and "exact_distribution". Where there are more costs than `most_rows`, near ones
/// are joined to leave about that many, and likely ones stay as they are.
std::vector<Table> distribution_tables(const Results& results, std::size_t most_rows);

/// Every table of an export, in which `main` is the design that most of them are about.
std::vector<Table> exported_tables(const Lineup& lineup, const Results& main);
std::vector<std::string> header_of(const Table& table);
/// For a `sheet`, numbers are rounded to the digits that it holds.
void write_rows(const Table& table, TableWriter& writer, bool sheet);

}  // namespace redoubt::simulate::report
