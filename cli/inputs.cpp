#include "cli/inputs.hpp"
#include <fmt/core.h>
#include "common/format.hpp"
#include "simulate/store/result_file.hpp"

namespace redoubt::cli {

NoticeSink scenario_notices(const Arguments& arguments) {
  return [json = arguments.json(), as_warning = io::as_warnings(warn)](const Notice& notice) {
    if (json || !heads_results(notice.kind)) return as_warning(notice);
    print_paragraph(notice.text + (notice.text.ends_with('.') ? "" : "."));
    fmt::print("\n");
  };
}

Scenario load_scenario(const Arguments& arguments, const NoticeSink& sink, const WarningSink& note,
                       const std::string& parameter) {
  const WhatIf changes = chosen_what_if(arguments);
  const NoticeSink hear = sink ? sink : scenario_notices(arguments);
  Scenario scenario = io::scenario_from({arguments.text(parameter)}, hear, note);
  if (changes == WhatIf{}) return scenario;
  scenario = what_if(scenario, changes);
  require_hazards_if_scaled(arguments, scenario);
  for (const Notice& notice : scenario.notices()) {
    if (notice.kind == NoticeKind::what_if && !arguments.json()) hear(notice);
  }
  return scenario;
}

void print_notices(const std::vector<Notice>& notices) {
  for (const Notice& notice : notices) {
    if (!heads_results(notice.kind)) print_paragraph(notice.text);
  }
}

void print_reconciliation(const Scenario& scenario) {
  const auto& reconciliation = scenario.provenance().reconciliation;
  if (!reconciliation) return;
  if (reconciliation->left_out.empty() && reconciliation->periods == 1) {
    return print_paragraph(fmt::format(
        "All of the table {} was used: {} with a demand of {}.", reconciliation->table,
        counted(reconciliation->used.lines, "line"), format_amount(reconciliation->used.quantity)));
  }
  std::vector<std::vector<std::string>> rows{{"Demand", "Lines", "Quantity"}};
  for (const auto& [key, label, lines, quantity] : reconciliation_steps(*reconciliation))
    rows.push_back({label, lines ? format_count(*lines) : "", format_amount(quantity)});
  print_table(rows, "lrr");
}

std::vector<simulate::Results> read_result_files(const Arguments& arguments) {
  const std::vector<std::string> paths = arguments.texts(result_files_parameter.name);
  spare_result_files(arguments, paths);
  std::vector<simulate::Results> designs;
  designs.reserve(paths.size());
  for (const std::string& path : paths) designs.push_back(simulate::read_results(path));
  study::label_by_files(designs, paths);
  return designs;
}

void write_and_announce(const Arguments& arguments, ScenarioData data) {
  const std::string& path = arguments.text("--output");
  write_scenario(path, data);
  const Scenario scenario(std::move(data));
  if (arguments.json()) return print_json(study::scenario_document(scenario, path));
  print_paragraph(fmt::format("Wrote {}: {} sites, {} branches and a total demand of {}.", path,
                              scenario.sites().size(), scenario.branches().size(),
                              format_amount(scenario.total_demand())));
}

}  // namespace redoubt::cli
