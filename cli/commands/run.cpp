#include <fmt/core.h>

#include "cli/design_words.hpp"
#include "cli/inputs.hpp"
#include "cli/optimizer/options.hpp"
#include "cli/optimizer/summary.hpp"
#include "cli/simulation/options.hpp"
#include "cli/simulation/text.hpp"
#include "common/format.hpp"
#include "simulate/report/lineup.hpp"

namespace redoubt::cli {
namespace {

using simulate::Results;
using simulate::report::quoted;

constexpr std::size_t most_listed_sites = 10;

/// Each site that any design builds, with its size in each.
std::vector<std::vector<std::string>> site_rows(std::span<const Results> designs) {
  std::vector<std::vector<std::string>> rows;
  const auto cell_of = [&](std::size_t site, std::size_t k) -> std::string& {
    const std::string name = "  " + designs[k].sites[site].name;
    auto row = std::ranges::find(rows, name, [](const auto& cells) { return cells[0]; });
    if (row == rows.end()) {
      row = rows.emplace(rows.end(), designs.size() + 1, "-");
      row->front() = name;
    }
    return (*row)[k + 1];
  };
  for (std::size_t k = 0; k < designs.size(); ++k) {
    for (const simulate::WarehouseRow& warehouse : designs[k].warehouses)
      cell_of(warehouse.site, k) = warehouse.size;
    for (const simulate::ExistingRow& today : simulate::report::facts_of(designs[k]).existing) {
      if (!today.warehouse) cell_of(today.site, k) = "closes";
    }
  }
  return rows;
}

void print_side_by_side(std::span<const Results> designs) {
  std::vector<std::vector<std::string>> rows;
  const auto add = [&](const std::string& name, const auto& cell) {
    rows.push_back({name});
    for (const Results& design : designs) rows.back().push_back(cell(design));
  };
  add("Per period" + in_currency(simulate::report::facts_of(designs[0]).currency),
      [](const Results& one) { return one.label; });
  add("Warehouses", [](const Results& one) { return std::to_string(one.warehouses.size()); });
  if (const auto sites = site_rows(designs); sites.size() <= most_listed_sites) {
    rows.insert(rows.end(), sites.begin(), sites.end());
  }
  add("Fixed cost", [](const Results& one) { return format_amount(one.formula.fixed); });
  add("Cost on paper (the formula)",
      [](const Results& one) { return format_amount(one.formula.total()); });
  add("Real mean cost, simulated", [](const Results& one) {
    return fmt::format("{} ± {}", format_amount(one.summary.mean),
                       format_amount(one.summary.std_error));
  });
  if (std::ranges::any_of(designs, simulate::report::is_exact)) {
    add("Real mean cost, exact", [](const Results& one) {
      return simulate::report::is_exact(one) ? format_amount(quoted(one).mean) : "";
    });
  }
  add("A 1-in-20 period (VaR 0.95)",
      [](const Results& one) { return format_amount(quoted(one).tails.at(0).var); });
  add("Mean of the worst 5% (CVaR 0.95)",
      [](const Results& one) { return format_amount(quoted(one).tails.at(0).cvar); });
  add("Chance of a shortage",
      [](const Results& one) { return format_percent(quoted(one).shortage_probability); });
  add("Fill rate", [](const Results& one) { return format_percent(quoted(one).fill_rate); });
  add("Worst single failure", worst_failure_phrase);
  print_table(rows, "l" + std::string(designs.size(), 'r'));
}

void print_main_job(const study::Study& job) {
  const simulate::Results& paper = job.results[0];
  print_paragraph("Cheapest on paper: " + solver_verdict(job.cheapest));
  print_paragraph(verdict_sentence(paper.validation) + " " +
                  gap_sentence(paper.formula.total(), paper.gap));
  print_paragraph("Recommended: " + realized_verdict(job.goal, job.recommended));
  if (!job.results[1].validation.passed)
    print_paragraph(verdict_sentence(job.results[1].validation));
  print_paragraph(fmt::format("Each met the same {}; ± is one standard error.",
                              run_phrase(paper.options, paper.summary.trials)));
  fmt::print("\n");
  print_side_by_side(job.results);
  fmt::print("\n");
  print_paragraph(difference_sentence(job));
  print_written(job, "design/, results.h5, recommended/ and recommended.h5");
}

Exit run_main_job(const Arguments& arguments) {
  Scenario scenario = load_scenario(arguments);
  const study::Study job = do_study(arguments, scenario, study::run);
  if (arguments.json()) {
    print_json(study::run_document(scenario, job));
  } else {
    print_assumptions(scenario);
    if (!job.designs.empty()) print_main_job(job);
  }
  return end_search(job.cheapest);
}

}  // namespace

Command run_command() {
  return {"run",
          10,
          "The main job: optimize, validate, simulate, recommend a sturdier design, and report",
          {scenario_parameter,
           output_parameter("DIR", "Folder for the designs, results and report"),
           hazards_parameter,
           sourcing_parameter,
           keep_parameter,
           gap_parameter,
           {"--time-limit", "S", "Seconds for both searches together (default 60)"},
           effort_parameter,
           trials_parameter,
           seed_parameter,
           threads_parameter},
          {"redoubt run scenarios/canada -o out",
           "redoubt run scenarios/canada --hazards scenarios/hazards/canada.csv -o out"},
          run_main_job};
}

}  // namespace redoubt::cli
