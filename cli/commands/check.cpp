#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "cli/summaries/summaries.hpp"
#include "study/seasons.hpp"

namespace redoubt::cli {
namespace {

void print_seasons(const Scenario& scenario) {
  const auto seasons = study::seasons_of(scenario);
  if (!seasons) return;
  const DemandHistory& history = scenario.provenance().history.value();
  const auto period = [&](std::size_t k) {
    return fmt::format("{}, from {}", format_amount(history.totals[k]), history.starts[k]);
  };
  fmt::print("\nDemand in {} whole periods\n", format_count(history.periods()));
  print_table({{"Mean", format_amount(seasons->mean)},
               {"Peak", period(seasons->busiest)},
               {"Lowest", period(seasons->quietest)},
               {"Variation", format_percent(seasons->variation) + " of the mean"},
               {"Trend", fmt::format("{:+.1f}% a year{}", 100 * seasons->trend,
                                     seasons->trend_excludes_seasons
                                         ? ""
                                         : ", which with under two years may be the seasons")}},
              "ll");
}

/// Adds the rows for the days of stock, to recover and to switch, where they are known.
void add_days(const Scenario& scenario, Rows& rows) {
  std::set<double> stock, recovery;
  for (const BranchId branch : scenario.branches().ids()) stock.insert(scenario.stock_days(branch));
  for (const SiteId site : scenario.sites().ids()) {
    if (const auto days = scenario.recovery_days(site)) recovery.insert(*days);
  }
  const auto add = [&](const char* name, const std::set<double>& days) {
    if (days.empty() || *days.rbegin() == 0) return;
    const std::string least = days.size() > 1 ? format_amount(*days.begin()) + " to " : "";
    rows.push_back({name, least + format_amount(*days.rbegin())});
  };
  add("Days to recover", recovery);
  add("Days of stock", stock);
  add("Days to switch", {scenario.settings().switch_days});
}

void print_check(const study::Outcome& outcome) {
  const auto& [scenario, overview, log] = std::get<study::CheckOutcome>(outcome);
  double least = 1, most = 0;
  for (const SiteId site : scenario.sites().ids()) {
    least = std::min(least, scenario.failure_probability(site));
    most = std::max(most, scenario.failure_probability(site));
  }
  const std::size_t warnings = std::ranges::count_if(overview.notices, [](const Notice& notice) {
    return notice.severity() != Severity::info && !is_shown_above_results(notice.kind);
  });
  print_paragraph("The scenario \"{}\" has no problems{}.", scenario.settings().name,
                  warnings == 0 ? ""
                                : fmt::format(" that stop it from being read, but see the {} below",
                                              counted(warnings, "warning")));
  Rows rows(
      {{"Sites", fmt::format("{}, of which {} exist", format_count(scenario.sites().size()),
                             overview.existing)},
       {"Sizes", overview.sizes.size() <= 8 ? fmt::format("{}", fmt::join(overview.sizes, ", "))
                                            : format_count(overview.sizes.size())},
       {"Branches", format_count(scenario.branches().size())},
       {"Products", format_count(scenario.products().size())},
       {"Demand per period", format_amount(scenario.total_demand())},
       {"Capacity of all sites", format_amount(overview.capacity)},
       {"Failure probability", format_percent(least) + " to " + format_percent(most)},
       {"Lanes", fmt::format("{} of {} pairs of site and demand; {} listed, {} barred",
                             format_count(overview.lanes),
                             format_count(scenario.sites().size() * scenario.demands().size()),
                             format_count(overview.listed), format_count(overview.barred))}});
  if (overview.load != scenario.total_demand())
    rows.insert(rows.begin() + 5, {"In units of capacity", format_amount(overview.load)});
  const ScenarioData& data = scenario.data();
  if (!data.distances.empty())
    rows.push_back({"Listed distances", format_count(data.distances.size())});
  if (!data.sources.empty()) rows.push_back({"Sources", format_count(data.sources.size())});
  add_days(scenario, rows);
  if (!data.settings.currency.empty()) rows.push_back({"Currency", data.settings.currency});
  if (const std::size_t found = scenario.provenance().looked_up.size(); found > 0)
    rows.push_back({"Places looked up", format_count(found)});
  print_table(rows, "ll");
  fmt::print("\n");
  print_reconciliation(scenario);
  print_seasons(scenario);
  if (!overview.rules.empty()) {
    fmt::print("\n");
    print_paragraph("Business rules in use: {}.", fmt::join(overview.rules, ", "));
  }
  fmt::print("\nRead\n");
  for (const std::string& note : log.notes) print_table({{note}}, "l");
  std::vector<Notice> notices = overview.notices;
  std::erase_if(notices, [](const Notice& notice) { return is_shown_above_results(notice.kind); });
  if (!notices.empty()) fmt::print("\nNotices, the gravest first\n");
  for (const Notice& notice : notices) print_table({{notice.text}}, "l");
}

}  // namespace

Command check_command() {
  return {"check",
          30,
          "List a scenario's problems, or say what was understood and defaulted",
          {scenario_parameter},
          {"redoubt check scenarios/canada", "redoubt check plan.xlsx --json"},
          print_check};
}

}  // namespace redoubt::cli
