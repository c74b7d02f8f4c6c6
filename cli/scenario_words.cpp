#include "cli/scenario_words.hpp"

#include <fmt/core.h>

#include "common/format.hpp"

namespace redoubt::cli {

void print_notices(const std::vector<Notice>& notices) {
  for (const Notice& notice : notices) {
    if (!heads_results(notice.kind)) print_paragraph(notice.text);
  }
}

void print_reconciliation(const Scenario& scenario) {
  const auto& reconciliation = scenario.provenance().reconciliation;
  if (!reconciliation) return;
  if (reconciliation->left_out.empty() && reconciliation->periods == 1) {
    return print_paragraph("All of the table {} was used: {} with a demand of {}.",
                           reconciliation->table, counted(reconciliation->used.lines, "line"),
                           format_amount(reconciliation->used.quantity));
  }
  Rows rows{{"Demand", "Lines", "Quantity"}};
  for (const auto& [key, label, lines, quantity] : reconciliation_steps(*reconciliation))
    rows.push_back({label, lines ? format_count(*lines) : "", format_amount(quantity)});
  print_table(rows, "lrr");
}

void print_written_scenario(const study::Outcome& outcome) {
  const auto& [scenario, path] = std::get<study::WrittenScenario>(outcome);
  print_paragraph("Wrote {}: {} sites, {} branches and a total demand of {}.", path,
                  scenario.sites().size(), scenario.branches().size(),
                  format_amount(scenario.total_demand()));
}

}  // namespace redoubt::cli
