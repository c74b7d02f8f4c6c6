#include "cli/design_words.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "common/format.hpp"
#include "report/backups.hpp"
#include "study/baseline.hpp"

namespace redoubt::cli {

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
  std::vector<std::string> closed, sentences;
  for (const SiteId site : scenario.sites().ids()) {
    if (scenario.sites()[site].existing_size && !study::builds_at(design, site))
      closed.push_back(scenario.sites()[site].name);
  }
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
