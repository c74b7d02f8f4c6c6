#include <fmt/core.h>

#include "cli/summaries/summaries.hpp"
#include "report/design_set.hpp"

namespace redoubt::cli {
namespace {

/// "Toronto: 9,412,000", for the most expensive period with one warehouse down.
std::string worst_failure_phrase(const simulate::Results& results) {
  if (results.stress.empty()) return "";
  const simulate::StressEvent& worst = results.stress[0];
  return fmt::format("{}: {}", results.warehouse_name(worst.failed.at(0)),
                     format_amount(worst.cost));
}

void print_frontier(const study::Outcome& outcome) {
  const auto& found = std::get<study::FrontierOutcome>(outcome);
  const study::Study& study = found.study;
  print_notices(found.scenario);
  if (study.designs.empty()) return;
  Rows rows{{"", "", "Fixed", "Formula", "", "", "Shortage", "Worst"},
            {"Design", "Sites", "cost", "cost", "Realized mean",
             fmt::format("CVaR {}", study.goal.risk_level), "probability", "single failure"}};
  for (std::size_t k = 0; k < study.results.size(); ++k) {
    const simulate::Results& results = study.results[k];
    const simulate::Summary& figures = simulate::report::reported_summary(results);
    rows.push_back({results.label, std::to_string(results.warehouses.size()),
                    format_amount(results.formula.fixed), format_amount(results.formula.total()),
                    format_amount(figures.mean), format_amount(study.designs[k].cvar),
                    format_percent(figures.shortage_probability), worst_failure_phrase(results)});
  }
  print_table(rows, "lrrrrrrr");
  fmt::print("\n");
  const simulate::Results& first = study.results[0];
  const auto least_mean = std::ranges::min_element(study.results, {}, [](const auto& results) {
    return simulate::report::reported_summary(results).mean;
  });
  print_paragraph(
      study.results.size() == 1
          ? "No design was found that is safer than the cheapest by formula."
          : fmt::format(
                "Each design has a higher formula cost than the one above it, and its worst "
                "periods cost less. The least realized mean is that of {}.",
                least_mean->label));
  const bool exact = std::ranges::all_of(study.results, simulate::report::is_exact);
  print_paragraph(
      "{} Figures are per period, and {}.",
      how_it_ended({.status = study.status, .seconds = study.seconds}),
      exact ? "exact"
            : "where not exact come from " + run_phrase(first.options, first.summary.trials));
  print_written(study, "each design's folder and result file");
}

}  // namespace

Command frontier_command() {
  return {"frontier",
          110,
          "Show what resilience costs: designs from the cheapest by formula to the safest",
          {scenario_parameter,
           output_parameter("DIR", "Folder for the designs, results and report"),
           risk_level_parameter,
           hazards_parameter,
           sourcing_parameter,
           capacity_rule_parameter,
           keep_parameter,
           gap_parameter,
           {"--time-limit", "S", "Seconds for all the searches together (default 120)"},
           effort_parameter,
           trials_parameter,
           seed_parameter,
           threads_parameter},
          {"redoubt frontier scenarios/canada -o frontier",
           "redoubt frontier scenarios/canada --risk-level 0.99 --time-limit 30 -o frontier"},
          print_frontier};
}

}  // namespace redoubt::cli
