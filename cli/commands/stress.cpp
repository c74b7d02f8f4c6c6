#include <fmt/format.h>

#include "cli/summaries/summaries.hpp"
#include "report/wording.hpp"

namespace redoubt::cli {
namespace {

using study::StressReport;

constexpr std::size_t shortages_on_screen = 8;

std::string event_name(const StressReport& report, const simulate::StressEvent& event) {
  std::string what = fmt::format("{}", fmt::join(report.failed_in(event), " + "));
  if (what.empty()) what = "nothing";
  return event.hazard.empty() ? what : event.hazard + ": " + what;
}

/// Prints each event's days to recover, days until a branch runs out, and days of stock needed.
void print_endurance(const StressReport& report) {
  const auto days = [](double value) { return simulate::report::rounded(value); };
  Rows rows{{"Days", "To recover", "To survive", "Stock needed", "Runs out first", ""}};
  for (const simulate::StressEvent& event : report.failures.events) {
    if (!event.endurance) continue;
    const auto& [recovery, survival, needed, branches] = *event.endurance;
    rows.push_back({event_name(report, event), days(recovery),
                    survival ? days(*survival) : "unlimited", days(needed),
                    survival ? report.branch_name(branches[0].branch) : "",
                    event.endurance->outlasts_stock() ? "recovery outlasts the stock" : ""});
  }
  const auto& events = report.failures.events;
  if (rows.size() <= events.size() && (rows.size() > 1 || !events[0].hazard.empty()))
    print_paragraph("Without period_days, the days to recover are not known for every event.");
  if (rows.size() == 1) return;
  print_table(rows, "lrrrll");
  fmt::print("\n");
}

void print_shortages(const StressReport& report, const simulate::StressEvent& event) {
  if (event.shortages.empty()) return;
  std::vector<std::string> listed;
  for (const auto& [branch, quantity] : event.shortages) {
    if (listed.size() == shortages_on_screen) break;
    listed.push_back(fmt::format("{} ({})", report.branch_name(branch), format_amount(quantity)));
  }
  const std::size_t rest = event.shortages.size() - listed.size();
  print_paragraph("Short in {} event: {}{}.",
                  report.failures.events.size() == 1 ? "this" : "the most expensive",
                  fmt::join(listed, ", "), rest > 0 ? fmt::format(", and {} more", rest) : "");
}

std::string break_even_sentence(const simulate::BreakEven& found, double target,
                                std::size_t warehouses) {
  if (!found.multiple && found.never_failing == warehouses) {
    return "There is no break-even, because every failure probability in this design is 0.";
  }
  std::string when = "stays at or above " + format_percent(target);
  when += found.never_failing == 0 ? " however often warehouses fail"
                                   : fmt::format(
                                         " at any multiple of the failure probabilities, which are "
                                         "0 at {} of the {} warehouses",
                                         found.never_failing, warehouses);
  if (found.multiple == 0.0) {
    when = "is below " + format_percent(target) + " even if no warehouse fails by itself";
  } else if (found.multiple) {
    when = fmt::format("is below {} from {:.3g} times the failure probabilities on",
                       format_percent(target), *found.multiple);
  }
  return fmt::format(
      "Break-even: the fill rate is {}, and {}{}.", format_percent(found.fill_rate), when,
      found.samples > 0 ? fmt::format(" (from {} sampled periods)", found.samples) : "");
}

void print_stress(const study::Outcome& outcome) {
  const StressReport& report = std::get<study::StressOutcome>(outcome).report;
  const auto& [scenario, design, conditions, failures, fill_target, break_even] = report;
  const double surge = conditions.demand_surge;
  print_paragraph(
      "One period under the {} policy{}. The costs assume no stock.",
      policy_name(conditions.policy),
      surge != 1 ? fmt::format(
                       ", at {} times the demand, whose own cost is part of each extra cost", surge)
                 : ", at mean demand");
  Rows rows{{"Failed", "Cost", "Extra cost", "Unserved", "Branches hit", "Overloaded"}};
  for (const simulate::StressEvent& event : failures.events) {
    std::vector<std::string> overloads;
    for (const auto& [warehouse, asked, available] : event.overloads) {
      overloads.push_back(report.warehouse_name(warehouse) +
                          (available > 0 ? fmt::format(" {:.0f}%", 100 * asked / available) : ""));
    }
    rows.push_back({event_name(report, event), format_amount(event.cost),
                    format_amount(event.extra_cost), format_amount(event.unserved),
                    std::to_string(event.branches_hit),
                    fmt::format("{}", fmt::join(overloads, ", "))});
  }
  fmt::print("\n");
  print_table(rows, "lrrrrl");
  fmt::print("\n");
  print_endurance(report);
  if (!failures.exhaustive) {
    print_paragraph(
        "There are too many combinations to try them all. These are the most expensive of {} "
        "that a search examined, and worse ones may exist.",
        format_count(failures.examined));
  }
  if (!failures.events.empty()) print_shortages(report, failures.events.front());
  if (break_even) {
    const bool omits_hazards =
        !conditions.hazard && !failures.events.empty() && !failures.events[0].hazard.empty();
    print_paragraph(break_even_sentence(*break_even, fill_target, design.warehouses.size()) +
                    (omits_hazards ? " That leaves out the hazards." : ""));
  }
  print_notices(scenario);
}

}  // namespace

Command stress_command() {
  const std::string start = "redoubt stress scenarios/canada scenarios/designs/canada-cheapest";
  return {"stress",
          90,
          "Rank failures by what they would cost",
          {scenario_parameter,
           design_parameter,
           policy_parameter,
           {.name = "--fail",
            .value = "SITE",
            .help = "One event with this warehouse down; repeat it for more",
            .repeatable = true},
           {"--worst", "K", "The most expensive events with K warehouses down"},
           {"--top", "N", "List N events (default: all single failures, else 25)"},
           {"--demand-surge", "F", "Multiply all demand by F"},
           {"--hazards", "FILE", "Take each hazard in this table as certain, in turn"},
           {"--hazard", "NAME", "Take only this one"},
           {"--fill-target", "RATE", "Fill rate for the break-even (default 0.99)"},
           threads_parameter},
          {start, start + " --fail Toronto --fail Calgary", start + " --worst 2 --demand-surge 1.2",
           start + " --hazards scenarios/hazards/canada.csv"},
          print_stress};
}

}  // namespace redoubt::cli
