#include "study/run_notices.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/errors.hpp"
#include "common/format.hpp"
#include "common/model/failure_model.hpp"
#include "report/lineup.hpp"
#include "report/wording.hpp"
#include "simulate/simulate.hpp"
#include "simulate/stress.hpp"
#include "study/seasons.hpp"

namespace redoubt::study {
namespace {

using simulate::report::in_days;
using simulate::report::listed;
using simulate::report::rounded;

constexpr std::uint64_t most_history_trials = 1'000'000;
/// The history is worth a warning where it makes shortages this many times as frequent.
constexpr double notable_rise = 1.2;
/// Each hazard takes a pass over the whole design.
constexpr std::size_t most_hazards_timed = 50;

bool builds_at(const Design& design, SiteId site) {
  return std::ranges::count(design.warehouses, site, &Warehouse::site) > 0;
}

Notice about_design(NoticeKind kind, std::string text) {
  return {kind, std::move(text), std::nullopt, false};
}

std::optional<Notice> absent_sites_notice(const Scenario& scenario, const Design& today) {
  std::vector<std::string> names;
  for (const SiteId site : scenario.sites().ids()) {
    if (scenario.sites()[site].existing_size && !builds_at(today, site))
      names.push_back(scenario.sites()[site].name);
  }
  if (names.empty()) return std::nullopt;
  return about_design(
      NoticeKind::baseline,
      fmt::format("The baseline differs from the existing sites: it lacks {}, which the scenario "
                  "gives an existing_size. "
                  "This run goes by the baseline, so no design pays for closing there, and "
                  "building there takes its full price. Other commands go by the scenario.",
                  listed(names)));
}

std::optional<Notice> unlisted_sites_notice(const Scenario& scenario, const Design& today,
                                            const Design& recommended) {
  std::vector<std::string> names;
  for (const auto [site, size] : today.warehouses) {
    if (scenario.sites()[site].existing_size != size) names.push_back(scenario.sites()[site].name);
  }
  if (names.empty()) return std::nullopt;
  ScenarioData data = scenario.data();
  for (const auto [site, size] : today.warehouses) data.sites[site].existing_size = size;
  const auto fixed_saving = [&](const Scenario& priced) {
    const CompiledProblem problem(priced);
    return problem.fixed_cost(today.warehouses) - problem.fixed_cost(recommended.warehouses);
  };
  const double excess = fixed_saving(scenario) - fixed_saving(Scenario(std::move(data)));
  const bool matters = std::abs(excess) > 1e-9 * std::abs(fixed_saving(scenario));
  if (!matters && std::ranges::none_of(scenario.sites(), [](const Site& site) {
        return site.existing_size.has_value();
      }))
    return std::nullopt;
  return about_design(
      NoticeKind::baseline,
      fmt::format(
          "The baseline differs from the existing sites: it has {}, whose existing_size in the "
          "scenario is blank or another.{}",
          listed(names),
          !matters
              ? ""
              : fmt::format(" So the saving is too {} by {} a period, since it does not treat "
                            "these buildings as already paid for. "
                            "Give those sites their existing_size and a status, and run again.",
                            excess > 0 ? "high" : "low", rounded(std::abs(excess)))));
}

std::optional<Notice> history_shortage_notice(const Scenario& scenario,
                                              const simulate::Results& at_mean,
                                              const Design& recommended, const Options& options) {
  const optimize::RealizedOptions& search = options.search;
  const simulate::Results on_history =
      simulate::run_simulation(scenario, recommended,
                               {.trials = std::min(options.trials, most_history_trials),
                                .seed = search.seed,
                                .keep_trials = 0,
                                .hazards = search.goal.hazards,
                                .demand_history = true},
                               {search.threads, search.should_stop});
  const double usual = simulate::report::quoted(at_mean).shortage_probability;
  const double chance = on_history.summary.shortage_probability;
  const double error =
      std::sqrt(chance * (1 - chance) / static_cast<double>(on_history.summary.trials));
  const double at_least = chance - simulate::confidence_z * error;
  const bool over_limit = at_least > search.max_shortage_probability.value_or(1);
  if (!over_limit && at_least <= notable_rise * usual) return std::nullopt;
  const std::string limit = over_limit ? ", which is above the limit of " +
                                             format_percent(search.max_shortage_probability.value())
                                       : "";
  return about_design(
      NoticeKind::peak_demand,
      fmt::format("The figures hold for the mean demand. On the demand of the {} past periods, "
                  "with their peaks, the recommended design costs about {} a period and is short "
                  "in about {}% of periods{}.",
                  scenario.provenance().history.value().periods(), rounded(on_history.summary.mean),
                  rounded(100 * chance, 2), limit));
}

}  // namespace

std::optional<Scenario> scenario_for_baseline(const Scenario& scenario, const Design& today) {
  std::optional<ScenarioData> data;
  for (const SiteId id : scenario.sites().ids()) {
    const Site& given = scenario.sites()[id];
    if (!given.existing_size || given.status == SiteStatus::as_it_is || builds_at(today, id))
      continue;
    if (!data) data = scenario.data();
    data->sites[id].existing_size.reset();
  }
  if (!data) return std::nullopt;
  return edited(scenario, std::move(*data));
}

std::optional<Scenario> scenario_for_today(const Scenario& scenario, const Design& today) {
  std::optional<ScenarioData> data;
  for (const SiteId id : scenario.sites().ids()) {
    if (scenario.cost_if_closed(id) == 0 || builds_at(today, id)) continue;
    if (!data) data = scenario.data();
    Site& site = data->sites[id];
    site.build_cost = site.land_cost = site.closing_cost = site.resale_value = site.closing_outlay =
        0;
  }
  if (!data) return std::nullopt;
  return edited(scenario, std::move(*data));
}

std::vector<Notice> baseline_notices(const Scenario& given, const Design& today,
                                     const Design& recommended) {
  std::vector<Notice> notices;
  for (auto notice :
       {unlisted_sites_notice(given, today, recommended), absent_sites_notice(given, today)}) {
    if (notice) notices.push_back(std::move(*notice));
  }
  return notices;
}

std::vector<std::string> broken_rules(const Scenario& scenario, const Design& design,
                                      CapacityRule capacity) {
  std::vector<std::string> names;
  for (const Violation& violation : evaluate(scenario, design, capacity).violations) {
    if (std::ranges::count(names, rule_name(violation.rule)) == 0)
      names.emplace_back(rule_name(violation.rule));
  }
  return names;
}

std::vector<Notice> history_notices(const Scenario& scenario, const simulate::Results& at_mean,
                                    const Design& recommended, const Options& options) {
  const auto& history = scenario.provenance().history;
  if (!history || history->quantities.empty()) return {};
  std::vector<Notice> notices;
  try {
    if (auto notice = history_shortage_notice(scenario, at_mean, recommended, options))
      notices.push_back(std::move(*notice));
  } catch (const Interrupted&) {
    notices.push_back(about_design(NoticeKind::peak_demand,
                                   "The figures hold for the mean demand. The past periods were "
                                   "not simulated, because of the interruption."));
  }
  if (auto text = peak_warning(scenario, recommended))
    notices.push_back(about_design(NoticeKind::peak_demand, std::move(*text)));
  return notices;
}

std::optional<Notice> hazard_notice(const Scenario& scenario, const Design& recommended,
                                    const std::vector<Hazard>& hazards) {
  std::vector<Threat> threats =
      failure_model(CompiledProblem(scenario), recommended.warehouses, hazards).threats;
  std::ranges::stable_sort(threats, std::greater(),
                           [](const Threat& threat) { return threat.hazard->probability; });
  threats.resize(std::min(threats.size(), most_hazards_timed));
  std::optional<Notice> notice;
  double most_needed = 0;
  for (const Threat& threat : threats) {
    const auto endurance =
        simulate::stress_event(scenario, recommended, {.hazard = *threat.hazard}, {}).endurance;
    if (!endurance || !endurance->outlasts_stock() || endurance->stock_days_needed <= most_needed)
      continue;
    most_needed = endurance->stock_days_needed;
    const double first_day = endurance->time_to_survive_days.value();
    notice = about_design(NoticeKind::hazard_recovery,
                          fmt::format("If the hazard {} hits every recommended warehouse that it "
                                      "can reach, recovery takes {}. At mean demand the first "
                                      "branch runs out {}, and up to {} of stock would be needed.",
                                      simulate::report::named(threat.hazard->name),
                                      in_days(endurance->time_to_recover_days),
                                      first_day > 0 ? "after " + in_days(first_day) : "at once",
                                      in_days(most_needed)));
  }
  return notice;
}

}  // namespace redoubt::study
