#include "report/tables/tables.hpp"

#include <map>
#include <numeric>

#include "report/decision.hpp"

namespace redoubt::simulate::report {
namespace {

Table findings_table(const Lineup& lineup) {
  return TableOf("findings", findings(lineup).all())
      .text("topic", "Topic", &Finding::topic)
      .text("finding", "Finding", &Finding::text);
}

Table designs_table(const Lineup& lineup) {
  std::vector<std::size_t> positions(lineup.designs.size());
  std::iota(positions.begin(), positions.end(), 0);
  using R = const Results&;
  using S = const Summary&;
  const auto design = [&](std::size_t k) { return &lineup.designs[k]; };
  const auto worst_failure = [](R r) { return r.stress.empty() ? nullptr : r.stress.data(); };
  const Unit money = Unit::money_per_trial;
  return TableOf("designs", positions)
      .text("design", "Design", [&](std::size_t k) { return lineup.names[k]; })
      .add("warehouses", "Warehouses", Unit::number, design,
           [](R r) { return r.warehouses.size(); })
      .add("fixed_cost", "Fixed cost", money, design,
           [](R r) { return over_trial(r, r.formula.fixed); })
      .add("formula_cost", "Formula cost", money, design,
           [](R r) { return over_trial(r, r.formula.total()); })
      .add("mean", "Realized mean", money, design, quoted, &Summary::mean)
      .add("var_95", "VaR 0.95 (1 in 20)", money, design, quoted,
           [](S s) { return s.tails.at(0).var; })
      .add("cvar_95", "CVaR 0.95 (average of worst 5%)", money, design, quoted,
           [](S s) { return s.tails.at(0).cvar; })
      .add("var_99", "VaR 0.99 (1 in 100)", money, design, quoted,
           [](S s) { return s.tails.at(1).var; })
      .add("period_shortage_probability", "Shortage probability per period", Unit::share, design,
           quoted, &Summary::period_shortage_probability)
      .add("fill_rate", "Fill rate", Unit::share, design, quoted, &Summary::fill_rate)
      .text("worst_failure", "Worst single failure", design,
            [](R r) { return r.stress.empty() ? "" : failed_name(r, r.stress[0]); })
      .add("worst_failure_cost", "Cost in that failure", Unit::money_per_period, design,
           worst_failure, &StressEvent::cost)
      .add("periods", "Periods in a trial", Unit::number, design, &Results::options,
           &Options::periods)
      .text("exact", "Figures are exact", design, is_exact)
      .text("comparable", "Like for like with the first", design,
            [&](R r) { return !unlike_setting(lineup.designs[0], r); })
      .add("mean_distance", "Average distance", distance_unit(lineup.designs[0]), design, facts_of,
           &NetworkFacts::delivery, &Delivery::mean);
}

}  // namespace

std::string unit_name(Unit unit, const std::string& trial) {
  static const std::map<Unit, std::string> names{{Unit::text, "text"},
                                                 {Unit::number, "number"},
                                                 {Unit::share, "share of 1"},
                                                 {Unit::degrees, "degrees"},
                                                 {Unit::money_per_period, "money per period"},
                                                 {Unit::units_per_period, "units per period"},
                                                 {Unit::km, "km"},
                                                 {Unit::miles, "miles"},
                                                 {Unit::money_per_unit, "money per unit"},
                                                 {Unit::money, "money"},
                                                 {Unit::days, "days"},
                                                 {Unit::years, "years"},
                                                 {Unit::by_row, "by row"}};
  return unit == Unit::money_per_trial ? "money per " + trial : names.at(unit);
}

std::vector<Table> lineup_tables(const Lineup& lineup) {
  std::vector<Table> tables{findings_table(lineup), designs_table(lineup)};
  for (Table& table : decision_tables(lineup)) tables.push_back(std::move(table));
  return tables;
}

std::vector<Table> design_tables(const Results& results) {
  std::vector<Table> tables;
  for (const auto make : {cost_tables, network_tables, stress_tables, rule_tables, method_tables}) {
    for (Table& table : make(results)) tables.push_back(std::move(table));
  }
  return tables;
}

}  // namespace redoubt::simulate::report
