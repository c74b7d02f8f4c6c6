#include "cli/summaries/summaries.hpp"

#include <fmt/format.h>

#include "report/backups.hpp"
#include "study/baseline.hpp"

namespace redoubt::cli {

void print_notices(const std::vector<Notice>& notices) {
  for (const Notice& notice : notices) {
    if (!is_shown_above_results(notice.kind)) print_paragraph(notice.text);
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

std::string in_currency(const std::string& currency) {
  return currency.empty() ? "" : ", in " + currency;
}

std::vector<std::pair<std::string, double>> cost_terms(const Scenario& scenario,
                                                       const FormulaCost& cost) {
  std::vector<std::pair<std::string, double>> terms{
      {"fixed", cost.fixed}, {"operating", cost.operating()}, {"transport", cost.transport()}};
  if (!scenario.data().sources.empty()) terms.emplace_back("inbound", cost.inbound);
  if (scenario.settings().optional_backups) terms.emplace_back("shortage", cost.shortage);
  return terms;
}

double share_without_backup(const Scenario& scenario, const Design& design) {
  const auto quantity_of = [&](const Assignment& one) {
    return one.share * scenario.demands()[one.demand].quantity;
  };
  return simulate::report::share_without_backup(design.assignments, quantity_of,
                                                scenario.total_demand());
}

void print_plan_facts(const Scenario& scenario, const Design& design,
                      const Evaluation& evaluation) {
  const std::vector<std::string> closed = study::closed_sites(scenario, design);
  std::vector<std::string> sentences;
  if (!closed.empty()) sentences.push_back(fmt::format("It closes {}.", fmt::join(closed, ", ")));
  for (std::size_t k = 0; k < evaluation.service.size(); ++k) {
    const auto [within, share] = scenario.data().service[k];
    sentences.push_back(fmt::format("{} of all units have their primary within {} ({} required).",
                                    format_percent(evaluation.service[k]),
                                    format_distance(within, scenario.settings()),
                                    format_percent(share)));
  }
  if (const double share = share_without_backup(scenario, design);
      share > 0 && scenario.settings().optional_backups)
    sentences.push_back(simulate::report::no_backup_sentence(share));
  if (!sentences.empty()) print_paragraph("{}", fmt::join(sentences, " "));
}

}  // namespace redoubt::cli
