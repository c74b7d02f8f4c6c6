#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "cli/inputs.hpp"
#include "cli/simulation/options.hpp"
#include "cli/simulation/text.hpp"
#include "common/errors.hpp"
#include "common/io/names.hpp"

namespace redoubt::cli {
namespace {

using study::StressReport;

constexpr std::uint64_t default_listed_events = 25;
constexpr double default_fill_target = 0.99;
/// Beyond this many warehouses a break-even under `reroute` takes long, so it must be asked for.
constexpr std::size_t quick_reroute_warehouses = 10;

std::vector<std::size_t> named_failures(const Arguments& arguments, const Scenario& scenario,
                                        const Design& design) {
  std::vector<std::size_t> failed;
  for (const std::string& name : arguments.texts("--fail")) {
    const auto found =
        std::ranges::find(design.warehouses, find_site(scenario, name), &Warehouse::site);
    if (found == design.warehouses.end()) {
      throw InputError(fmt::format("--fail: the design has no warehouse at {}", in_quotes(name)));
    }
    failed.push_back(found - design.warehouses.begin());
  }
  return failed;
}

/// The hazard that --hazard names, else every one in the file, else a single "none".
std::vector<std::optional<Hazard>> certain_hazards(const Arguments& arguments,
                                                   const std::vector<Hazard>& hazards) {
  if (!arguments.has("--hazards")) {
    if (arguments.has("--hazard")) throw InputError("--hazard needs the file: add --hazards FILE");
    return {std::nullopt};
  }
  if (hazards.empty() && !arguments.has("--hazard")) return {std::nullopt};
  if (!arguments.has("--hazard")) return {hazards.begin(), hazards.end()};
  const std::string& wanted = arguments.text("--hazard");
  std::vector<std::string> names;
  for (const Hazard& hazard : hazards) {
    if (name_key(hazard.name) == name_key(wanted)) return {hazard};
    names.push_back(hazard.name);
  }
  throw InputError(fmt::format("--hazard: {} is not in {}{}", in_quotes(wanted),
                               arguments.text("--hazards"), suggestion(wanted, names)));
}

void find_events(const Arguments& arguments, const std::vector<Hazard>& hazards,
                 const simulate::Control& control, StressReport& report) {
  const Scenario& scenario = report.scenario;
  const Design& design = report.design;
  const std::vector<std::size_t> failed = named_failures(arguments, scenario, design);
  const std::size_t fold = arguments.count("--worst", 1, design.warehouses.size()).value_or(1);
  const std::size_t listed =
      arguments.count("--top", 1, 100'000).value_or(fold == 1 ? 100'000 : default_listed_events);
  auto& [events, exhaustive, examined] = report.failures;
  for (const std::optional<Hazard>& hazard : certain_hazards(arguments, hazards)) {
    simulate::StressConditions conditions = report.conditions;
    conditions.hazard = hazard;
    if (arguments.has("--hazard")) report.conditions = conditions;
    if (!arguments.has("--worst") && (hazard || !failed.empty())) {
      events.push_back(simulate::stress_event(scenario, design, conditions, failed));
      ++examined;
      continue;
    }
    const auto worst =
        simulate::worst_failures(scenario, design, conditions, fold, listed, control);
    events.insert(events.end(), worst.events.begin(), worst.events.end());
    exhaustive = exhaustive && worst.exhaustive;
    examined += worst.examined;
  }
  std::ranges::stable_sort(events, std::greater(), &simulate::StressEvent::cost);
  events.resize(std::min(events.size(), listed));
}

Exit run_stress_command(const Arguments& arguments) {
  if (arguments.has("--fail") && arguments.has("--worst")) {
    throw InputError("--fail names one event and --worst searches for them; give one of the two");
  }
  const auto surge = arguments.number("--demand-surge", {.max = 1e6, .above_min = true});
  const auto target =
      arguments.number("--fill-target", {.max = 1, .above_min = true, .below_max = true});
  Scenario scenario = load_scenario(arguments);
  const Design design = load_design(arguments.text("DESIGN"), scenario);
  ProgressLine line;
  const simulate::Control control = simulation_control(arguments, line);
  StressReport report{scenario, design, {chosen_policy(arguments), surge.value_or(1)}};
  find_events(arguments, load_hazards(arguments, scenario), control, report);

  const bool overview =
      !arguments.has("--fail") && !arguments.has("--worst") && !arguments.has("--hazards");
  const bool quick = report.conditions.policy != Policy::reroute ||
                     design.warehouses.size() <= quick_reroute_warehouses;
  if (target || (overview && quick)) {
    report.fill_target = target.value_or(default_fill_target);
    report.break_even =
        simulate::find_break_even(scenario, design, report.conditions, report.fill_target, control);
  }
  if (arguments.json()) {
    print_json(study::stress_document(report));
  } else {
    print_stress(report);
  }
  return Exit::done;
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
           {"--worst", "K", "The dearest events with K warehouses down"},
           {"--top", "N", "List N events (default: all single failures, else 25)"},
           {"--demand-surge", "F", "Multiply all demand by F"},
           {"--hazards", "FILE", "Take each hazard in this table as certain, in turn"},
           {"--hazard", "NAME", "Take only this one"},
           {"--fill-target", "RATE", "Fill rate for the break-even (default 0.99)"},
           threads_parameter},
          {start, start + " --fail Toronto --fail Calgary", start + " --worst 2 --demand-surge 1.2",
           start + " --hazards scenarios/hazards/canada.csv"},
          run_stress_command};
}

}  // namespace redoubt::cli
