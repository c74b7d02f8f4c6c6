#include <fmt/core.h>

#include <algorithm>

#include "common/evaluator.hpp"
#include "common/io/files.hpp"
#include "common/io/names.hpp"
#include "common/io/scenario/table_set.hpp"
#include "common/io/table/table_set_writer.hpp"

namespace redoubt {
namespace {

using io::Field;

io::Schema warehouses_schema() { return {"warehouses", {Field::site, Field::size}, {}}; }

/// Unless `needs_sizes`, a blank size means the site's existing size, or its only size.
std::vector<Warehouse> read_warehouse_rows(std::optional<io::Table> table, const Scenario& scenario,
                                           bool needs_sizes = true) {
  io::NameIndex sites("site", scenario.sites());
  sites.with(scenario.provenance().sites);
  IndexedVector<SiteId, std::size_t> row_of(scenario.sites().size(), 0);
  std::vector<Warehouse> warehouses;
  while (table && table->next()) {
    const auto site = table->find<SiteId>(Field::site, sites);
    if (!site) continue;
    if (row_of[*site] != 0) {
      table->reject(Field::site, fmt::format("is listed twice, first in row {}", row_of[*site]));
      continue;
    }
    row_of[*site] = table->row();
    const Site& place = scenario.sites()[*site];
    if (!needs_sizes && table->text(Field::size).empty()) {
      if (!place.existing_size && place.sizes.size() != 1)
        table->reject(Field::site, "has no existing_size, so its size must be given");
      warehouses.push_back({*site, place.existing_size.value_or(SizeId(0))});
      continue;
    }
    io::NameIndex sizes("size of " + in_quotes(place.name), place.sizes);
    if (const auto size = table->find<SizeId>(Field::size, sizes))
      warehouses.push_back({*site, *size});
  }
  return warehouses;
}

/// An assignment from a row of the table. A row without a product is `general`: it applies to each
/// product of the branch that has no row of its own.
struct AssignmentRow {
  Assignment assignment;
  bool general;
};

std::vector<AssignmentRow> read_assignment_rows(io::Table& table, const Scenario& scenario,
                                                io::Problems& problems) {
  io::NameIndex sites("site", scenario.sites());
  io::NameIndex branches("branch", scenario.branches());
  io::NameIndex products("product", scenario.products());
  sites.with(scenario.provenance().sites);
  branches.with(scenario.provenance().branches);
  products.with(scenario.provenance().products);
  IndexedVector<BranchId, std::vector<DemandId>> demands_at(scenario.branches().size());
  for (const DemandId demand : scenario.demands().ids())
    demands_at[scenario.demands()[demand].branch].push_back(demand);

  std::vector<AssignmentRow> rows;
  std::size_t left_out = 0;
  std::string first_left_out;
  while (table.next()) {
    const bool general = table.text(Field::product).empty();
    const auto branch = table.find<BranchId>(Field::branch, branches);
    const auto product = general ? std::nullopt : table.find<ProductId>(Field::product, products);
    const auto primary = table.find<SiteId>(Field::primary, sites);
    const auto backup =
        table.text(Field::backup).empty() ? std::nullopt : table.find<SiteId>(Field::backup, sites);
    const double share = table.number(Field::share, io::bounds::share).value_or(1);
    if (!branch || !primary || !(general || product)) continue;

    const std::size_t before = rows.size();
    for (const DemandId demand : demands_at[*branch]) {
      if (product && scenario.demands()[demand].product != *product) continue;
      rows.push_back({{demand, *primary, backup, share}, general});
    }
    if (rows.size() == before && left_out++ == 0) first_left_out = table.place(Field::branch);
    table.check_limit(rows.size(), limits::assignments, "assignments");
  }
  if (left_out > 0) {
    problems.notify(
        NoticeKind::skipped_row, first_left_out,
        fmt::format("the scenario has no such demand, so the row is left out{}",
                    left_out > 1 ? fmt::format(", with {} more like it", left_out - 1) : ""));
  }
  return rows;
}

std::vector<Assignment> read_assignments(io::TableSet& tables, const Scenario& scenario,
                                         io::Problems& problems) {
  auto table = tables.require({"assignments",
                               {Field::branch, Field::primary},
                               {Field::product, Field::backup, Field::share}});
  if (!table) return {};
  const std::vector<AssignmentRow> rows = read_assignment_rows(*table, scenario, problems);
  IndexedVector<DemandId, bool> has_own_row(scenario.demands().size(), false);
  for (const auto& [assignment, general] : rows) {
    if (!general) has_own_row[assignment.demand] = true;
  }
  std::vector<Assignment> assignments;
  for (const auto& [assignment, general] : rows) {
    if (!general || !has_own_row[assignment.demand]) assignments.push_back(assignment);
  }
  return assignments;
}

}  // namespace

std::vector<Warehouse> read_warehouses(const std::filesystem::path& path, const Scenario& scenario,
                                       const WarningSink& warn) {
  return io::warehouses_from({path}, scenario, io::as_warnings(warn));
}

Design read_design(const std::filesystem::path& path, const Scenario& scenario,
                   const WarningSink& warn) {
  return io::design_from({path}, scenario, io::as_warnings(warn));
}

Design read_baseline(const std::filesystem::path& path, const Scenario& scenario,
                     const WarningSink& warn) {
  return io::baseline_from({path}, scenario, io::as_warnings(warn));
}

std::vector<Warehouse> io::warehouses_from(const Input& input, const Scenario& scenario,
                                           const NoticeSink& notify) {
  auto problems = io::Problems::with_notices(notify);
  io::TableSet tables(input, problems, scenario.settings().encoding);
  auto warehouses = read_warehouse_rows(tables.require(warehouses_schema()), scenario);
  problems.raise();
  return warehouses;
}

Design io::design_from(const Input& input, const Scenario& scenario, const NoticeSink& notify) {
  auto problems = io::Problems::with_notices(notify);
  io::TableSet tables(input, problems, scenario.settings().encoding);
  Design design{read_warehouse_rows(tables.require(warehouses_schema()), scenario),
                read_assignments(tables, scenario, problems)};
  problems.raise();
  return design;
}

Design io::baseline_from(const Input& input, const Scenario& scenario, const NoticeSink& notify) {
  auto problems = io::Problems::with_notices(notify);
  const io::Schema schema{"warehouses", {Field::site}, {Field::size}};
  const std::string& encoding = scenario.settings().encoding;
  std::optional<io::TableSet> tables;
  if (std::error_code unknown;
      input.held || !is_regular_file(input.path, unknown) || holds_workbook(input.path))
    tables.emplace(input, problems, encoding);
  const auto only_table = [&] {
    return single_table_source(input, schema.name, problems, encoding);
  };
  Design design{read_warehouse_rows(
      !tables || (tables->is_workbook() && !tables->has(schema.name))
          ? std::optional<io::Table>(std::in_place, only_table, schema, problems)
          : tables->require(schema),
      scenario, false)};
  // Asking for the table's source reports one whose name is misspelt.
  if (tables && tables->source("assignments"))
    design.assignments = read_assignments(*tables, scenario, problems);
  if (design.warehouses.empty() && problems.count() == 0)
    problems.add(input.path.string(), "lists no warehouses");
  problems.raise();
  return design;
}

void write_design(const std::filesystem::path& path, const Scenario& scenario,
                  const Design& design) {
  if (const Evaluation evaluation = evaluate(scenario, design); !evaluation.feasible()) {
    throw Error(fmt::format("the design was not written to {}, because {}", path.string(),
                            evaluation.violations.front().message));
  }
  write_baseline(path, scenario, design);
}

void write_baseline(const std::filesystem::path& path, const Scenario& scenario,
                    const Design& design) {
  const auto tables = io::names_workbook(path) ? io::workbook_writer(path)
                                               : std::make_unique<io::FolderWriter>(path);
  io::add_design_tables(*tables, scenario, design);
  tables->commit();
}

void io::add_design_tables(TableSetWriter& tables, const Scenario& scenario, const Design& design) {
  const auto& sites = scenario.sites();
  TableWriter& warehouses = tables.add("warehouses", {"site", "size"});
  for (const auto& [site, size] : design.warehouses)
    warehouses.text(sites[site].name).text(sites[site].sizes[size].name).end_row();
  TableWriter& assignments =
      tables.add("assignments", {"branch", "product", "primary", "backup", "share"});
  for (const auto& [demand, primary, backup, share] : design.assignments) {
    assignments.text(scenario.branches()[scenario.demands()[demand].branch].name);
    assignments.text(scenario.products()[scenario.demands()[demand].product].name);
    assignments.text(sites[primary].name).text(backup ? sites[*backup].name : "");
    // A solver's rounding can leave a whole share a hair above 1.
    assignments.number(std::min(share, 1.0)).end_row();
  }
}

}  // namespace redoubt
