// Notices about risks that the figures of a `run` leave out: peaks in demand, and long recovery.

#include <fmt/core.h>

#include <algorithm>

#include "common/errors.hpp"
#include "common/format.hpp"
#include "common/model/failure_model.hpp"
#include "report/design_set.hpp"
#include "report/wording.hpp"
#include "simulate/simulate.hpp"
#include "simulate/stress.hpp"
#include "study/run_notices.hpp"
#include "study/seasons.hpp"

namespace redoubt::study {
namespace {

using simulate::report::in_days;
using simulate::report::rounded;

constexpr std::uint64_t most_history_trials = 1'000'000;
/// The history is worth a warning where it makes shortages this many times as frequent.
constexpr double notable_rise = 1.2;
/// Only this many of the likeliest hazards are examined, since each takes a pass over the design.
constexpr std::size_t most_hazards_timed = 50;

/// Simulates the design on past periods' demand. Returns a notice if the shortage probability is
/// then clearly above the user's limit, or notably above that of `at_mean`.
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
  const double usual = simulate::report::reported_summary(at_mean).shortage_probability;
  const double chance = on_history.summary.shortage_probability;
  const double error =
      std::sqrt(chance * (1 - chance) / static_cast<double>(on_history.summary.trials));
  const double at_least = chance - simulate::confidence_z * error;
  const bool over_limit = at_least > search.max_shortage_probability.value_or(1);
  if (!over_limit && at_least <= notable_rise * usual) return std::nullopt;
  const std::string limit = over_limit ? ", which is above the limit of " +
                                             format_percent(search.max_shortage_probability.value())
                                       : "";
  return design_notice(
      NoticeKind::peak_demand,
      fmt::format("The figures hold for the mean demand. On the demand of the {} past periods, "
                  "with their peaks, the recommended design costs about {} a period and is short "
                  "in about {}% of periods{}.",
                  scenario.provenance().history.value().periods(), rounded(on_history.summary.mean),
                  rounded(100 * chance, 2), limit));
}

/// Notices on how the design fares with past periods' demand. `at_mean` is its usual simulation.
std::vector<Notice> history_notices(const Scenario& scenario, const simulate::Results& at_mean,
                                    const Design& recommended, const Options& options) {
  const auto& history = scenario.provenance().history;
  if (!history || history->quantities.empty()) return {};
  std::vector<Notice> notices;
  try {
    if (auto notice = history_shortage_notice(scenario, at_mean, recommended, options))
      notices.push_back(std::move(*notice));
  } catch (const Interrupted&) {
    notices.push_back(design_notice(NoticeKind::peak_demand,
                                    "The figures hold for the mean demand. The past periods were "
                                    "not simulated, because of the interruption."));
  }
  if (auto text = peak_warning(scenario, recommended))
    notices.push_back(design_notice(NoticeKind::peak_demand, std::move(*text)));
  return notices;
}

/// A notice on the hazard that calls for the most days of stock, if any outlasts the stock held.
std::optional<Notice> hazard_notice(const Scenario& scenario, const Design& recommended,
                                    const std::vector<Hazard>& hazards) {
  std::vector<RelevantHazard> relevant_hazards =
      failure_model(CompiledProblem(scenario), recommended.warehouses, hazards).relevant_hazards;
  std::ranges::stable_sort(relevant_hazards, std::greater(), [](const RelevantHazard& relevant) {
    return relevant.hazard->probability;
  });
  relevant_hazards.resize(std::min(relevant_hazards.size(), most_hazards_timed));
  std::optional<Notice> notice;
  double most_needed = 0;
  for (const RelevantHazard& relevant : relevant_hazards) {
    const auto endurance =
        simulate::stress_event(scenario, recommended, {.hazard = *relevant.hazard}, {}).endurance;
    if (!endurance || !endurance->outlasts_stock() || endurance->stock_days_needed <= most_needed)
      continue;
    most_needed = endurance->stock_days_needed;
    const double first_day = endurance->time_to_survive_days.value();
    notice = design_notice(NoticeKind::hazard_recovery,
                           fmt::format("If the hazard {} hits every recommended warehouse that it "
                                       "can reach, recovery takes {}. At mean demand the first "
                                       "branch runs out {}, and up to {} of stock would be needed.",
                                       simulate::report::named(relevant.hazard->name),
                                       in_days(endurance->time_to_recover_days),
                                       first_day > 0 ? "after " + in_days(first_day) : "at once",
                                       in_days(most_needed)));
  }
  return notice;
}

}  // namespace

void add_peak_and_hazard_notices(const Scenario& scenario, const Options& options, Study& study) {
  const std::size_t lead = study.position_of(simulate::DesignRole::recommended).value();
  const Design& recommended = study.designs[lead].design;
  for (const Notice& notice :
       history_notices(scenario, study.results[lead], recommended, options)) {
    for (simulate::Results& results : study.results) {
      results.notices.push_back(notice);
      results.network.value().warnings.push_back(notice.text);
    }
  }
  if (auto notice = hazard_notice(scenario, recommended, options.search.goal.hazards))
    study.results[lead].notices.push_back(std::move(*notice));
}

}  // namespace redoubt::study
