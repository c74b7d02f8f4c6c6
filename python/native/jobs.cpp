#include "python/native/jobs.hpp"

#include "common/io/staged_file.hpp"
#include "report/tables/tables.hpp"
#include "simulate/report/report.hpp"
#include "simulate/store/result_file.hpp"
#include "study/requests/inputs.hpp"
#include "study/requests/searches.hpp"
#include "study/requests/simulations.hpp"

namespace redoubt::python {
namespace {

WrittenTables design_tables(const Scenario& scenario, const Design& design) {
  WrittenTables tables;
  io::add_design_tables(tables, scenario, design);
  return tables;
}

std::pair<std::string, SharedResults> answer_with(Call& call, Results results,
                                                  const Stopwatch& watch,
                                                  const WhatIf& changes = {}) {
  warn_about(call.request, results);
  const auto shared = std::make_shared<Results>(std::move(results));
  return {study::results_document(*shared, watch.seconds(), changes), shared};
}

void write_to_output(Call& call, const Scenario& scenario, Study& job) {
  study::write_study(call.request.text("output"), scenario, job);
  warn_of_leftovers(call.request, job);
}

Study do_study(Call& call, Scenario& scenario, const study::Job& work) {
  study::Options options = study_options(call.request, scenario);
  call.watch(options.search);
  options.on_stage = [&call](std::string_view stage) { call.begin_stage(stage); };
  options.on_trials = call.control().progress;
  Study job = work(scenario, options);
  if (call.request.has("output")) write_to_output(call, scenario, job);
  warn_about(call.request, job);
  return job;
}

std::vector<Results> gather(Call& call, const Reported& reported) {
  const Sentences files = call.request.texts("files");
  spare_result_files(call.request, files);
  std::vector<Results> designs;
  Sentences paths;
  std::size_t next_file = 0;
  for (const auto& [results, label] : reported) {
    paths.push_back(results ? "" : files.at(next_file++));
    designs.push_back(results ? *results : simulate::read_results(paths.back()));
    if (label.empty()) continue;
    designs.back().label = label;
    designs.back().role = simulate::role_of_label(label);
  }
  study::label_by_files(designs, paths);
  return designs;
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

std::tuple<Scenario, Sentences, Sentences> read_scenario(Call& call) {
  io::Input input = call.request.input("scenario");
  input.stop = call.stop_check();
  Sentences warnings, notes;
  Scenario scenario = io::scenario_from(
      input,
      [&, warn = io::as_warnings(call.request.warn)](const Notice& notice) {
        if (notice.severity() != Severity::info) warnings.push_back(notice.text);
        warn(notice);
      },
      [&](const std::string& text) { notes.push_back(text); });
  return {std::move(scenario), warnings, notes};
}

Scenario changed_scenario(Call& call, const Scenario& scenario) {
  return what_if(scenario, chosen_what_if(call.request));
}

WrittenTables scenario_tables(Call& call, const Scenario& scenario) {
  warn_of_copy(call.request, scenario);
  WrittenTables tables;
  io::add_scenario_tables(tables, scenario.data());
  return tables;
}

void write_scenario(Call& call, const Scenario& scenario) {
  require_copyable(call.request, scenario);
  redoubt::write_scenario(call.request.text("output"), scenario.data());
}

std::string check(Call& call, const Scenario& scenario, Sentences warnings,
                  const Sentences& notes) {
  require_hazards_if_scaled(call.request, scenario);
  const study::Overview overview = study::overview_of(scenario);
  for (const std::string& warning : overview.warnings)
    call.request.warn(warnings.emplace_back(warning));
  return overview_document(scenario, overview, warnings, notes);
}

std::pair<WrittenTables, std::string> read_design(Call& call, Scenario scenario) {
  const Design design = load_design(call.request, scenario);
  return {design_tables(scenario, design), study::design_label(call.request.input("design"))};
}

void write_design(Call& call, Scenario scenario) {
  const Design design = load_design(call.request, scenario);
  redoubt::write_design(call.request.text("output"), scenario, design);
}

std::string evaluate(Call& call, Scenario scenario) {
  const Design design = load_design(call.request, scenario);
  require_hazards_if_scaled(call.request, scenario);
  const Evaluation result = redoubt::evaluate(scenario, design, chosen_capacity_rule(call.request));
  std::ranges::for_each(result.warnings, call.request.warn);
  return study::evaluation_document(scenario, design, result);
}

std::pair<std::string, WrittenTables> optimize(Call& call, Scenario scenario) {
  study::Optimization job(call.request);
  job.prepare(scenario);
  call.watch(job.options);
  job.export_model();
  const std::optional<Design>& design = job.solve().design;
  if (!design) return {job.document(), {}};
  std::ranges::for_each(redoubt::evaluate(scenario, *design).warnings, call.request.warn);
  return {job.document(), design_tables(scenario, *design)};
}

std::string export_model(Call& call, Scenario scenario) {
  study::Optimization job(call.request);
  job.prepare(scenario);
  call.watch(job.options);
  job.export_model();
  return job.document();
}

std::pair<std::string, SharedResults> simulate(Call& call, Scenario scenario) {
  const Design design = load_design(call.request, scenario);
  const simulate::Options options = simulation_options(call.request, scenario);
  const simulate::Output output = simulation_output(call.request);
  const Stopwatch watch;
  simulate::Team alone;
  Results results =
      output.path
          ? simulate_to_file(scenario, design, options, output, call.control(), alone).value()
          : run_simulation(scenario, design, options, call.control());
  if (output.path) results.kept = simulate::read_kept_trials(*output.path);
  results.label = output.label;
  results.role = simulate::role_of_label(output.label);
  return answer_with(call, std::move(results), watch, scenario.provenance().what_if);
}

std::pair<std::string, SharedResults> read_results(Call& call) {
  const Stopwatch watch;
  Results results = simulate::read_results(call.request.text("path"));
  results.kept = simulate::read_kept_trials(call.request.text("path"));
  return answer_with(call, std::move(results), watch);
}

std::pair<std::string, SharedResults> merge(Call& call) {
  const Stopwatch watch;
  const Sentences shards = call.request.texts("files");
  Results results =
      simulate::merge_shards({shards.begin(), shards.end()}, call.request.text("output"));
  results.kept = simulate::read_kept_trials(call.request.text("output"));
  return answer_with(call, std::move(results), watch);
}

void write_results(Call& call, const Results& results) {
  simulate::write_results(call.request.text("output"), results);
}

std::string replay(Call& call, Scenario scenario) {
  const Design design = load_design(call.request, scenario);
  const auto [number, trial] =
      study::replay(call.request, scenario, design, simulation_options(call.request, scenario));
  return study::replay_document(scenario, design, number, trial);
}

std::string validate(Call& call, Scenario scenario) {
  const Design design = load_design(call.request, scenario);
  const auto [formula_cost, verdict, seed] =
      study::validate(call.request, scenario, design, call.control());
  return study::validation_document(scenario, formula_cost, verdict.validation, verdict.gap, seed);
}

std::string stress(Call& call, Scenario scenario) {
  const Design design = load_design(call.request, scenario);
  return stress_document(study::stress(call.request, scenario, design, call.control()));
}

std::string compare(Call& call, Scenario scenario) {
  const std::vector<Design> designs = load_rivals(call.request, scenario);
  const simulate::Options options = simulation_options(call.request, scenario);
  return study::comparison_document(scenario, options, call.request.texts("design"),
                                    compare_designs(scenario, designs, options, call.control()));
}

std::pair<std::string, Study> run(Call& call, Scenario scenario) {
  Study job = do_study(call, scenario, study::run);
  return {run_document(scenario, job), std::move(job)};
}

std::pair<std::string, Study> frontier(Call& call, Scenario scenario) {
  Study job = do_study(call, scenario, study::frontier);
  return {frontier_document(scenario, job), std::move(job)};
}

std::pair<std::string, Study> sensitivity(Call& call, Scenario scenario) {
  Study job = do_study(call, scenario, sensitivity_job(call.request, scenario));
  return {sensitivity_document(scenario, job), std::move(job)};
}

std::string write_study(Call& call, const Scenario& scenario, Study job) {
  require_baseline_elsewhere(call.request);
  write_to_output(call, scenario, job);
  return job.folder;
}

std::vector<std::pair<std::string, WrittenTables>> study_designs(const Study& job,
                                                                 const Scenario& scenario) {
  std::vector<std::pair<std::string, WrittenTables>> designs;
  for (const study::StudiedDesign& one : job.designs) {
    if (!one.folder.empty()) designs.emplace_back(one.folder, design_tables(scenario, one.design));
  }
  for (std::size_t k = 0; k < job.case_designs.size(); ++k) {
    if (const auto& design = job.case_designs[k])
      designs.emplace_back(study::case_folder(job.results[0].sensitivity.value().cases[k]),
                           design_tables(scenario, *design));
  }
  return designs;
}

std::vector<std::tuple<std::string, std::string, SharedResults>> study_results(
    const std::shared_ptr<Study>& job) {
  std::vector<std::tuple<std::string, std::string, SharedResults>> all;
  for (std::size_t k = 0; k < job->results.size(); ++k) {
    const study::StudiedDesign& one = job->designs[k];
    all.emplace_back(
        one.folder.empty() ? std::filesystem::path(one.file).stem().string() : one.folder,
        study::results_document(job->results[k], one.simulation_seconds),
        SharedResults(job, &job->results[k]));
  }
  return all;
}

std::pair<std::string, std::string> report(Call& call, const Reported& reported) {
  const std::vector<Results> designs = gather(call, reported);
  const std::string page = simulate::report_page(designs);
  const std::string path = call.request.has("output") ? call.request.text("output") : "";
  if (call.request.has("output")) write_file(path, page);
  return {study::report_document(designs, path), page};
}

void write_page(Call& call, const std::string& page) {
  spare_result_files(call.request, {});
  write_file(call.request.text("output"), page);
}

WrittenTables export_tables(Call& call, const Reported& reported) {
  const std::vector<Results> designs = gather(call, reported);
  const simulate::report::Lineup lineup(designs);
  if (call.request.has("output")) simulate::export_tables(call.request.text("output"), designs);
  WrittenTables tables;
  for (auto& table : exported_tables(lineup, designs[0])) add_exported(tables, table);
  return tables;
}

}  // namespace redoubt::python
