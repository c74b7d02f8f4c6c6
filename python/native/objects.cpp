#include "python/native/objects.hpp"

#include "common/io/staged_file.hpp"
#include "simulate/store/result_file.hpp"
#include "study/jobs/jobs.hpp"
#include "study/requests/inputs.hpp"
#include "study/requests/options.hpp"

namespace redoubt::python {

WrittenTables design_tables(const Scenario& scenario, const Design& design) {
  WrittenTables tables;
  io::add_design_tables(tables, scenario, design);
  return tables;
}

std::string folder_of_role(const Study& study, const std::string& role) {
  const auto position = study.position_of(simulate::role_named(role));
  return position ? study.designs[*position].folder : "";
}

std::vector<std::pair<std::string, WrittenTables>> study_designs(const Study& study,
                                                                 const Scenario& scenario) {
  std::vector<std::pair<std::string, WrittenTables>> designs;
  for (const study::StudiedDesign& one : study.designs) {
    if (!one.folder.empty()) designs.emplace_back(one.folder, design_tables(scenario, one.design));
  }
  for (std::size_t k = 0; k < study.case_designs.size(); ++k) {
    if (const auto& design = study.case_designs[k])
      designs.emplace_back(study::case_folder(study.results[0].sensitivity.value().cases[k]),
                           design_tables(scenario, *design));
  }
  return designs;
}

std::vector<std::tuple<std::string, std::string, SharedResults>> study_results(
    const std::shared_ptr<Study>& study) {
  std::vector<std::tuple<std::string, std::string, SharedResults>> all;
  for (std::size_t k = 0; k < study->results.size(); ++k) {
    const study::StudiedDesign& one = study->designs[k];
    all.emplace_back(
        one.folder.empty() ? std::filesystem::path(one.file).stem().string() : one.folder,
        study::results_document(study->results[k], one.simulation_seconds),
        SharedResults(study, &study->results[k]));
  }
  return all;
}

void define_object_functions(py::module_& module) {
  // Returns the scenario with the warnings and notes from reading it.
  define(module, "read_scenario", [](Call& call) -> std::tuple<Scenario, Sentences, Sentences> {
    io::Input input = call.request.input("scenario");
    input.stop = call.stop_check();
    study::ReadingLog log;
    Scenario scenario = read_with_log(input, io::as_warnings(call.request.warn), &log);
    return {std::move(scenario), log.warnings, log.notes};
  });

  define(module, "changed_scenario", [](Call& call, const Scenario& scenario) {
    return what_if(scenario, chosen_what_if(call.request));
  });

  define(module, "scenario_tables", [](Call& call, const Scenario& scenario) {
    warn_of_copy(call.request, scenario);
    WrittenTables tables;
    io::add_scenario_tables(tables, scenario.data());
    return tables;
  });

  define(module, "write_scenario", [](Call& call, const Scenario& scenario) {
    require_copyable(call.request, scenario);
    redoubt::write_scenario(call.request.text("output"), scenario.data());
  });

  // Returns the design's tables and its label.
  define(
      module, "read_design",
      [](Call& call, Scenario scenario) -> std::pair<WrittenTables, std::string> {
        const Design design = load_design(call.request, scenario);
        return {design_tables(scenario, design), study::design_label(call.request.input("design"))};
      });

  define(module, "write_design", [](Call& call, Scenario scenario) {
    const Design design = load_design(call.request, scenario);
    redoubt::write_design(call.request.text("output"), scenario, design);
  });

  // Returns the document that `simulate` would print, and the results.
  define(module, "read_results", [](Call& call) -> std::pair<std::string, SharedResults> {
    const Stopwatch watch;
    const auto results =
        std::make_shared<Results>(simulate::read_results(call.request.text("path")));
    results->kept = simulate::read_kept_trials(call.request.text("path"));
    warn_about(call.request, *results);
    return {study::results_document(*results, watch.seconds()), results};
  });

  define(module, "write_results", [](Call& call, const Results& results) {
    simulate::write_results(call.request.text("output"), results);
  });

  define(module, "write_page", [](Call& call, const std::string& page) {
    protect_result_files(call.request, {});
    write_file(call.request.text("output"), page);
  });

  // Returns the folder that the study was written to.
  define(module, "write_study",
         [](Call& call, const Scenario& scenario, Study study) -> std::string {
           require_baseline_elsewhere(call.request);
           study::write_study(call.request.text("output"), scenario, study);
           warn_of_leftovers(call.request, study);
           return study.folder;
         });
}

}  // namespace redoubt::python
