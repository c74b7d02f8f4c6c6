#include <fmt/core.h>

#include <cctype>

#include "cli/summaries/summaries.hpp"

namespace redoubt::cli {
namespace {

void print_evaluation(const study::Outcome& outcome) {
  const auto& [scenario, design, result, rule] = std::get<study::EvaluateOutcome>(outcome);
  fmt::print("Formula cost per period{}\n", in_currency(scenario.settings().currency));
  Rows rows;
  for (auto [name, cost] : cost_terms(scenario, result.cost)) {
    name[0] = static_cast<char>(std::toupper(name[0]));
    rows.push_back({name, format_amount(cost)});
  }
  rows.push_back({"Total", format_amount(result.cost.total())});
  print_table(rows, "lr");
  fmt::print("\n");
  Rows loads{{"Warehouse", "Size", "Failure probability", "Own load", "Expected load", "Capacity",
              "Used"}};
  for (std::size_t k = 0; k < design.warehouses.size(); ++k) {
    const auto [site, size] = design.warehouses[k];
    const double capacity = scenario.capacity(site, size);
    const WarehouseLoad& load = result.loads[k];
    loads.push_back(
        {scenario.sites()[site].name, scenario.sites()[site].sizes[size].name,
         format_percent(scenario.failure_probability(site, size)), format_amount(load.own),
         format_amount(load.expected()), format_amount(capacity),
         capacity > 0 && capacity < unlimited ? format_percent(load.expected() / capacity) : ""});
  }
  print_table(loads, "llrrrrr");
  fmt::print("\n");
  print_plan_facts(scenario, design, result);
  print_notices(scenario);
  if (result.feasible()) {
    const bool absorbs =
        rule == CapacityRule::n_minus_1 && share_without_backup(scenario, design) == 0;
    print_paragraph(absorbs
                        ? "The design keeps every rule, and absorbs any one failure at mean demand."
                        : "The design keeps every rule.");
    return;
  }
  fmt::print("The design has {}:\n", counted(result.violations.size(), "violation"));
  for (const Violation& violation : result.violations) print_table({{violation.message}}, "l");
}

}  // namespace

Command evaluate_command() {
  return {"evaluate",
          50,
          "Price a design by the formula, and list the rules that it breaks",
          {scenario_parameter, design_parameter, capacity_rule_parameter, threads_parameter},
          {"redoubt evaluate scenarios/canada scenarios/designs/canada-cheapest",
           "redoubt evaluate scenarios/canada scenarios/designs/canada-n-1 --capacity n-1"},
          print_evaluation};
}

}  // namespace redoubt::cli
