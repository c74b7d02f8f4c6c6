#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "common/errors.hpp"
#include "common/io/names.hpp"
#include "study/jobs/jobs.hpp"
#include "study/requests/inputs.hpp"
#include "study/requests/options.hpp"

namespace redoubt::study {
namespace {

constexpr std::uint64_t default_listed_events = 25;
constexpr std::uint64_t most_listed_events = 100'000;
constexpr double default_fill_target = 0.99;
/// Beyond this many warehouses a break-even under `reroute` takes long, so it must be asked for.
constexpr std::size_t quick_reroute_warehouses = 10;

/// The positions in `design.warehouses` of the sites that the option `fail` names.
std::vector<std::size_t> named_failures(const Request& request, const Scenario& scenario,
                                        const Design& design) {
  std::vector<std::size_t> failed;
  for (const std::string& name : request.texts("fail")) {
    const auto found =
        std::ranges::find(design.warehouses, find_site(scenario, name), &Warehouse::site);
    if (found == design.warehouses.end()) {
      throw InputError(fmt::format("{}: the design has no warehouse at {}", request.spelled("fail"),
                                   in_quotes(name)));
    }
    failed.push_back(found - design.warehouses.begin());
  }
  return failed;
}

/// The hazards to test in turn: the one that the option `hazard` names, or else all of `hazards`.
/// Without any hazards, the list has one empty entry, so that the caller still runs once.
std::vector<std::optional<Hazard>> certain_hazards(const Request& request,
                                                   const std::vector<Hazard>& hazards) {
  if (!request.has("hazards")) {
    if (request.has("hazard"))
      throw InputError(fmt::format("{} needs the table: add {}", request.spelled("hazard"),
                                   request.spelled("hazards", "FILE")));
    return {std::nullopt};
  }
  if (hazards.empty() && !request.has("hazard")) return {std::nullopt};
  if (!request.has("hazard")) return {hazards.begin(), hazards.end()};
  const std::string& wanted = request.text("hazard");
  std::vector<std::string> names;
  for (const Hazard& hazard : hazards) {
    if (name_key(hazard.name) == name_key(wanted)) return {hazard};
    names.push_back(hazard.name);
  }
  throw InputError(fmt::format("{}: {} is not in {}{}", request.spelled("hazard"),
                               in_quotes(wanted), request.text("hazards"),
                               suggestion(wanted, names)));
}

/// Fills `report.failures` with the events that the request asks for, the most expensive first.
void find_events(const Request& request, const std::vector<Hazard>& hazards,
                 const simulate::Control& control, StressReport& report) {
  const Scenario& scenario = report.scenario;
  const Design& design = report.design;
  const std::vector<std::size_t> failed = named_failures(request, scenario, design);
  const std::size_t down = request.count("worst", 1, design.warehouses.size()).value_or(1);
  const std::size_t listed = request.count("top", 1, most_listed_events)
                                 .value_or(down == 1 ? most_listed_events : default_listed_events);
  auto& [events, exhaustive, examined] = report.failures;
  for (const std::optional<Hazard>& hazard : certain_hazards(request, hazards)) {
    simulate::StressConditions conditions = report.conditions;
    conditions.hazard = hazard;
    if (request.has("hazard")) report.conditions = conditions;
    if (!request.has("worst") && (hazard || !failed.empty())) {
      events.push_back(simulate::stress_event(scenario, design, conditions, failed));
      ++examined;
      continue;
    }
    const auto worst =
        simulate::worst_failures(scenario, design, conditions, down, listed, control);
    events.insert(events.end(), worst.events.begin(), worst.events.end());
    exhaustive = exhaustive && worst.exhaustive;
    examined += worst.examined;
  }
  std::ranges::stable_sort(events, std::greater(), &simulate::StressEvent::cost);
  events.resize(std::min(events.size(), listed));
}

}  // namespace

StressOutcome stress_job(const Request& request, FrontEnd& front_end) {
  auto scenario = std::make_unique<Scenario>(load_scenario(request, front_end));
  auto design = std::make_unique<Design>(load_design(request, *scenario));
  const simulate::Control control = front_end.control(request);
  if (request.has("fail") && request.has("worst")) {
    throw InputError(fmt::format("{} names one event and {} searches for them; give one of the two",
                                 request.spelled("fail"), request.spelled("worst")));
  }
  const auto surge = request.number("demand_surge", {.max = 1e6, .above_min = true});
  const auto target =
      request.number("fill_target", {.max = 1, .above_min = true, .below_max = true});
  refuse_scaled_hazards(request, *scenario, "`stress` takes each hazard as certain");
  std::ranges::for_each(evaluate(*scenario, *design).warnings, request.warn);
  StressReport report{*scenario, *design, {chosen_policy(request), surge.value_or(1)}};
  find_events(request, load_hazards(request, *scenario), control, report);

  const bool overview = !request.has("fail") && !request.has("worst") && !request.has("hazards");
  const bool quick = report.conditions.policy != Policy::reroute ||
                     design->warehouses.size() <= quick_reroute_warehouses;
  if (target || (overview && quick)) {
    report.fill_target = target.value_or(default_fill_target);
    report.break_even = simulate::find_break_even(*scenario, *design, report.conditions,
                                                  report.fill_target, control);
  }
  return {std::move(scenario), std::move(design), std::move(report)};
}

}  // namespace redoubt::study
