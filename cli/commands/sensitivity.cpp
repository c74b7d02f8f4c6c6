#include <fmt/format.h>

#include "cli/summaries/summaries.hpp"
#include "report/decision.hpp"

namespace redoubt::cli {
namespace {

void print_cases(const simulate::SensitivityFigures& figures, const std::string& currency) {
  Rows rows{{"Per period" + in_currency(currency), "Design", "Best found", "Regret", "Fits",
             "Best warehouses"}};
  const auto add = [&](const std::string& name, const simulate::SensitivityCase& one) {
    rows.push_back({name, format_amount(one.design_cost),
                    one.best_cost ? format_amount(*one.best_cost) : "none",
                    one.best_cost ? fmt::format("{:.2f}%", 100 * one.regret().value_or(0)) : "",
                    one.misfit.empty() ? "yes" : "no",
                    !one.best_cost         ? ""
                    : one.changes_advice() ? "others"
                    : one.changes.empty()  ? "the same"
                                           : "others, by a little"});
  };
  add("as given", figures.base);
  for (const simulate::SensitivityCase& one : figures.cases)
    add(case_in_words(one.factor, one.multiple), one);
  print_table(rows, "lrrrll");
}

/// Lists the sites that the cases' best designs build always, sometimes and never.
void print_site_shares(const simulate::Results& results) {
  std::vector<std::string> always, sometimes, never;
  for (const auto& [site, share, in_design] : simulate::report::site_shares(results)) {
    if (share > 0 && share < 1) {
      sometimes.push_back(fmt::format("{} ({:.0f}%)", site, 100 * share));
    } else {
      (share > 0 ? always : never).push_back(site);
    }
  }
  for (const auto& [words, sites] : {std::pair("In every answer", always),
                                     {"These come and go", sometimes},
                                     {"In no answer", never}}) {
    if (!sites.empty()) print_paragraph("{}: {}.", words, fmt::join(sites, ", "));
  }
}

void print_sensitivity(const study::Outcome& outcome) {
  const auto& found = std::get<study::SensitivityOutcome>(outcome);
  const simulate::Results& results = found.study.results[0];
  print_paragraph(simulate::report::sensitivity_finding(results));
  fmt::print("\n");
  print_cases(results.sensitivity.value(), found.scenario.settings().currency);
  fmt::print("\n");
  print_site_shares(results);
  print_notices(found.scenario);
  print_written(found.study, "each case's best design in cases/");
}

}  // namespace

Command sensitivity_command() {
  const std::string start =
      "redoubt sensitivity scenarios/canada scenarios/designs/canada-n-1 -o cases";
  return {"sensitivity",
          105,
          "Optimize again for other inputs, and show whether a design still holds",
          {scenario_parameter,
           design_parameter,
           output_parameter("DIR", "Folder for the cases' best designs and the report"),
           {.name = "--vary",
            .value = "NAME=F1,F2",
            .help = "Multiples of one input, as in --scale, in place of the usual cases",
            .repeatable = true},
           hazards_parameter,
           sourcing_parameter,
           capacity_rule_parameter,
           {"--time-limit", "S", "Seconds for all the searches together (default 120)"},
           effort_parameter,
           trials_parameter,
           seed_parameter,
           threads_parameter},
          {start, start + " --vary failure=0.5,2,3 --vary demand=1.1"},
          print_sensitivity};
}

}  // namespace redoubt::cli
