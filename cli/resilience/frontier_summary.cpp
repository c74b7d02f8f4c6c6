#include "cli/resilience/frontier_summary.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/interrupt.hpp"
#include "cli/optimizer/solver_summary.hpp"
#include "cli/simulation/text.hpp"
#include "common/format.hpp"
#include "simulate/report/lineup.hpp"

namespace redoubt::cli {

Json frontier_json(const Scenario& scenario, const optimize::Frontier& frontier,
                   const FrontierStudy& study, double level) {
  Json designs = Json::array();
  for (std::size_t k = 0; k < study.results.size(); ++k) {
    const simulate::Results& results = study.results[k];
    const simulate::Summary& figures = simulate::report::quoted(results);
    Json worst = nullptr;
    if (!results.stress.empty()) {
      const simulate::StressEvent& event = results.stress[0];
      worst = {{"site", results.warehouse_name(event.failed.at(0))},
               {"cost", event.cost},
               {"unserved", event.unserved}};
    }
    designs.push_back(
        {{"path", study.candidates[k].folder},
         {"results", study.candidates[k].file},
         {"aim", study.candidates[k].solver.goal},
         {"fixed_cost", results.formula.fixed},
         {"formula_cost", results.formula.total()},
         {"mean", figures.mean},
         {"std_error", figures.std_error},
         {"cvar", study.cvar[k]},
         {"shortage_probability", figures.shortage_probability},
         {"exact", simulate::report::is_exact(results)},
         {"worst_failure", worst},
         {"warehouses", warehouses_json(scenario, study.candidates[k].design.warehouses)}});
  }
  const std::string& reason = frontier.cheapest.reason;
  return {{"status", interrupted() ? "interrupted" : optimize::status_name(frontier.status)},
          {"seconds", frontier.seconds},
          {"risk_level", level},
          {"path", designs.empty() ? Json(nullptr) : Json(study.folder.string())},
          {"designs", designs},
          {"reason", reason.empty() ? Json(nullptr) : Json(reason)},
          {"assumptions", assumptions(scenario)}};
}

void print_frontier(const optimize::Frontier& frontier, const FrontierStudy& study, double level) {
  std::vector<std::vector<std::string>> rows{{"Design", "Sites", "Fixed cost", "Formula cost",
                                              "Real mean", fmt::format("CVaR {}", level), "Short",
                                              "Worst single failure"}};
  for (std::size_t k = 0; k < study.results.size(); ++k) {
    const simulate::Results& results = study.results[k];
    const simulate::Summary& figures = simulate::report::quoted(results);
    rows.push_back({results.label, std::to_string(results.warehouses.size()),
                    format_amount(results.formula.fixed), format_amount(results.formula.total()),
                    format_amount(figures.mean), format_amount(study.cvar[k]),
                    format_percent(figures.shortage_probability), worst_failure_phrase(results)});
  }
  print_table(rows, "lrrrrrrr");
  fmt::print("\n");
  const simulate::Results& first = study.results[0];
  const auto least_mean = std::ranges::min_element(study.results, {}, [](const auto& results) {
    return simulate::report::quoted(results).mean;
  });
  print_paragraph(study.results.size() == 1
                      ? "No design was found that is safer than the cheapest on paper."
                      : fmt::format("Each design reads dearer than the one above it, and its worst "
                                    "periods cost less. The least real mean is that of {}.",
                                    least_mean->label));
  const bool exact = std::ranges::all_of(study.results, simulate::report::is_exact);
  print_paragraph(fmt::format(
      "{} Figures are per period, and {}.",
      how_it_ended({.status = frontier.status, .seconds = frontier.seconds}),
      exact ? "exact"
            : "where not exact come from " + run_phrase(first.options, first.summary.trials)));
  for (const std::string& sentence : first.assumptions) print_paragraph(sentence);
  print_paragraph(fmt::format("Wrote {}, and beside it each design's folder and result file.",
                              (study.folder / report_name).string()));
}

}  // namespace redoubt::cli
