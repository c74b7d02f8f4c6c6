#include "study/jobs/jobs.hpp"
#include "python/native/objects.hpp"

namespace redoubt::python {

void define_jobs(py::module_& module) {
  define(module, "job_names", study::job_names);

  // Runs any job, and returns only its JSON document.
  define(module, "document_job", [](Call& call, const std::string& name) {
    return document_of(study::run_job(name, call.request, call));
  });

  // Runs `optimize`, and returns its document and the design's tables, empty if none was found.
  define(module, "design_job", [](Call& call) -> std::pair<std::string, WrittenTables> {
    const auto found =
        std::get<study::OptimizeOutcome>(study::run_job("optimize", call.request, call));
    const std::optional<Design>& design = found.result()->design;
    if (!design) return {found.document(), {}};
    std::ranges::for_each(evaluate(found.scenario, *design).warnings, call.request.warn);
    return {found.document(), design_tables(found.scenario, *design)};
  });

  // Runs `simulate` or `merge`, and returns its document and results.
  define(module, "results_job",
         [](Call& call, const std::string& name) -> std::pair<std::string, SharedResults> {
           auto found = std::get<study::SimulateOutcome>(study::run_job(name, call.request, call));
           std::string document = found.document();
           return {std::move(document), std::make_shared<Results>(std::move(found.results))};
         });

  // Runs `run`, `frontier` or `sensitivity`, and returns its document and study.
  define(module, "study_job",
         [](Call& call, const std::string& name) -> std::pair<std::string, Study> {
           study::Outcome outcome = study::run_job(name, call.request, call);
           std::string document = document_of(outcome);
           const auto take_study = [](auto& found) -> Study {
             if constexpr (requires { found.study; }) return std::move(found.study);
             throw Error("this job makes no study");
           };
           return {std::move(document), std::visit(take_study, outcome)};
         });

  // Runs `report`, and returns its document and HTML page.
  define(module, "page_job", [](Call& call) -> std::pair<std::string, std::string> {
    const auto found = std::get<study::ReportOutcome>(study::run_job("report", call.request, call));
    return {found.document(), found.page};
  });

  // Runs `export`, and returns only the tables.
  define(module, "tables_job", [](Call& call) {
    using namespace simulate::report;
    auto found = std::get<study::ExportOutcome>(study::run_job("export", call.request, call));
    WrittenTables tables;
    for (auto& table : found.tables) {
      // A DataFrame can hold infinity, which a file spells out.
      for (Column& column : table.columns) {
        if (column.unit != Unit::text)
          std::ranges::replace(column.cells, to_cell(unlimited), Cell(unlimited));
      }
      write_rows(table, tables.add(table.name, header_of(table)), false);
    }
    return tables;
  });
}

}  // namespace redoubt::python
