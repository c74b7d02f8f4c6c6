#include <fmt/core.h>

#include "cli/summaries/summaries.hpp"
#include "report/findings.hpp"

namespace redoubt::cli {
namespace {

using simulate::Results;
using simulate::report::reported_summary;

/// Prints the key figures, with a column each for `against`, `reassigned` and `recommended`.
void print_side_by_side(const simulate::report::DesignSet& design_set) {
  Rows rows;
  const auto add = [&](const std::string& name, const auto& cell) {
    rows.push_back({name});
    for (const auto& design : {design_set.against, design_set.reassigned, design_set.recommended}) {
      if (design) rows.back().push_back(cell(design_set.designs[*design]));
    }
  };
  add("Per period" + in_currency(simulate::report::facts_of(design_set.lead()).currency),
      [](const Results& one) { return one.label; });
  add("Warehouses", [](const Results& one) { return std::to_string(one.warehouses.size()); });
  add("Formula cost", [](const Results& one) { return format_amount(one.formula.total()); });
  add("Realized mean", [](const Results& one) {
    const double error = reported_summary(one).std_error;
    return format_amount(reported_summary(one).mean) +
           (error > 0 ? " ± " + format_amount(error) : "");
  });
  add("CVaR 0.95",
      [](const Results& one) { return format_amount(reported_summary(one).tails.at(0).cvar); });
  add("Shortage probability", [](const Results& one) {
    return format_percent(reported_summary(one).shortage_probability);
  });
  print_table(rows, "l" + std::string(rows[0].size() - 1, 'r'));
}

void print_if_cut_short(std::string_view name, const optimize::Result& search) {
  if (search.status == optimize::Status::time_limit ||
      search.status == optimize::Status::interrupted)
    print_paragraph("{}: {}", name, how_it_ended(search));
}

void print_run(const study::Outcome& outcome) {
  const auto& found = std::get<study::RunOutcome>(outcome);
  const study::Study& study = found.study;
  if (study.designs.empty()) return print_notices(found.scenario);
  for (const auto& [topic, text] : found.design_set->findings().headline)
    print_paragraph("{}: {}", topic, text);
  fmt::print("\n");
  print_side_by_side(*found.design_set);
  fmt::print("\n");
  print_reconciliation(found.scenario);
  print_if_cut_short(role_label(simulate::DesignRole::cheapest), study.cheapest);
  print_if_cut_short(role_label(simulate::DesignRole::recommended), study.recommended);
  print_written(study, (study.workbook.empty() ? "" : study.workbook + ", ") +
                           "the designs and their result files");
}

}  // namespace

Command run_command() {
  return {"run",
          10,
          "The main job: recommend a design, say what it saves and how sure that is, and report",
          {scenario_parameter,
           output_parameter("DIR", "Folder for the designs, results and report"),
           {"--baseline", "DESIGN",
            "Today's network, or its warehouses alone, to set the advice against"},
           max_shortage_parameter,
           risk_weight_parameter,
           risk_level_parameter,
           hazards_parameter,
           sourcing_parameter,
           capacity_rule_parameter,
           keep_parameter,
           gap_parameter,
           {"--time-limit", "S", "Seconds for all the searches together (default 60)"},
           {"--no-sensitivity", "", "Do not optimize again for other inputs"},
           effort_parameter,
           trials_parameter,
           seed_parameter,
           threads_parameter},
          {"redoubt run scenarios/canada -o out",
           "redoubt run scenarios/britain --baseline scenarios/designs/britain-today -o out",
           "redoubt run scenarios/canada --hazards scenarios/hazards/canada.csv -o out"},
          print_run};
}

}  // namespace redoubt::cli
