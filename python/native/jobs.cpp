#include "python/native/jobs.hpp"

#include "study/jobs/jobs.hpp"

namespace redoubt::python {
namespace {

study::Outcome outcome_of(Call& call, const std::string& name) {
  return study::run_job(name, call.request, call);
}

/// A DataFrame can hold infinity, which a file spells out.
void add_exported(WrittenTables& tables, simulate::report::Table& table) {
  using namespace simulate::report;
  for (Column& column : table.columns) {
    if (column.unit != Unit::text)
      std::ranges::replace(column.cells, to_cell(unlimited), Cell(unlimited));
  }
  write_rows(table, tables.add(table.name, header_of(table)), false);
}

}  // namespace

std::string document_job(Call& call, const std::string& name) {
  return document_of(outcome_of(call, name));
}

std::pair<std::string, WrittenTables> design_job(Call& call) {
  const auto found = std::get<study::OptimizeOutcome>(outcome_of(call, "optimize"));
  const std::optional<Design>& design = found.result().design;
  if (!design) return {found.document(), {}};
  std::ranges::for_each(evaluate(found.scenario, *design).warnings, call.request.warn);
  return {found.document(), design_tables(found.scenario, *design)};
}

std::pair<std::string, SharedResults> results_job(Call& call, const std::string& name) {
  auto found = std::get<study::SimulateOutcome>(outcome_of(call, name));
  std::string document = found.document();
  return {std::move(document), std::make_shared<Results>(std::move(found.results))};
}

std::pair<std::string, Study> study_job(Call& call, const std::string& name) {
  study::Outcome outcome = outcome_of(call, name);
  std::string document = document_of(outcome);
  const auto take_study = [](auto& found) -> Study {
    if constexpr (requires { found.study; }) return std::move(found.study);
    throw Error("this job makes no study");
  };
  return {std::move(document), std::visit(take_study, outcome)};
}

std::pair<std::string, std::string> page_job(Call& call) {
  const auto found = std::get<study::ReportOutcome>(outcome_of(call, "report"));
  return {found.document(), found.page};
}

WrittenTables tables_job(Call& call) {
  auto found = std::get<study::ExportOutcome>(outcome_of(call, "export"));
  WrittenTables tables;
  for (auto& table : found.tables) add_exported(tables, table);
  return tables;
}

}  // namespace redoubt::python
