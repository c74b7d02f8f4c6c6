#include "report/tables/tables.hpp"

#include <numeric>

#include "report/findings.hpp"

namespace redoubt::simulate::report {
namespace {

Table designs_table(const Lineup& lineup) {
  std::vector<std::size_t> positions(lineup.designs.size());
  std::iota(positions.begin(), positions.end(), 0);
  const auto of = [&](auto get) {
    return [&lineup, get](std::size_t k) { return get(lineup.designs[k]); };
  };
  using R = const Results&;
  const Unit money = Unit::money_per_trial;
  return TableOf("designs", positions)
      .add("design", "Design", Unit::text, [&](std::size_t k) { return lineup.names[k]; })
      .add("warehouses", "Warehouses", Unit::number, of([](R r) { return r.warehouses.size(); }))
      .add("fixed_cost", "Fixed cost", money,
           of([](R r) { return over_trial(r, r.formula.fixed); }))
      .add("formula_cost", "Formula cost", money,
           of([](R r) { return over_trial(r, r.formula.total()); }))
      .add("mean", "Realized mean", money, of([](R r) { return quoted(r).mean; }))
      .add("var_95", "VaR 0.95 (1 in 20)", money, of([](R r) { return quoted(r).tails.at(0).var; }))
      .add("cvar_95", "CVaR 0.95 (average of worst 5%)", money,
           of([](R r) { return quoted(r).tails.at(0).cvar; }))
      .add("var_99", "VaR 0.99 (1 in 100)", money,
           of([](R r) { return quoted(r).tails.at(1).var; }))
      .add("period_shortage_probability", "Shortage probability per period", Unit::share,
           of([](R r) { return quoted(r).period_shortage_probability; }))
      .add("fill_rate", "Fill rate", Unit::share, of([](R r) { return quoted(r).fill_rate; }))
      .add("worst_failure", "Worst single failure", Unit::text, of([](R r) {
             return r.stress.empty() ? "" : r.warehouse_name(r.stress[0].failed.at(0));
           }))
      .add("worst_failure_cost", "Cost in that failure", Unit::money_per_period,
           of([](R r) { return r.stress.empty() ? Cell() : Cell(r.stress[0].cost); }))
      .add("periods", "Periods in a trial", Unit::number, of([](R r) { return r.options.periods; }))
      .add("exact", "Figures are exact", Unit::text, of(is_exact))
      .add("comparable", "Like for like with the first", Unit::text,
           of([&](R r) { return !unlike_setting(lineup.designs[0], r); }))
      .add("mean_distance", "Average distance", distance_unit(lineup.designs[0]),
           of([](R r) { return facts_of(r).delivery.mean; }))
      .done();
}

}  // namespace

std::string unit_name(Unit unit, const std::string& trial) {
  switch (unit) {
    case Unit::text:
      return "text";
    case Unit::number:
      return "number";
    case Unit::share:
      return "share of 1";
    case Unit::degrees:
      return "degrees";
    case Unit::money_per_period:
      return "money per period";
    case Unit::money_per_trial:
      return "money per " + trial;
    case Unit::units_per_period:
      return "units per period";
    case Unit::km:
      return "km";
    case Unit::miles:
      return "miles";
    case Unit::money_per_unit:
      return "money per unit";
    case Unit::money:
      return "money";
    case Unit::days:
      return "days";
    case Unit::years:
      return "years";
    case Unit::by_row:
      break;
  }
  return "by row";
}

std::vector<Table> lineup_tables(const Lineup& lineup) {
  const std::vector<Finding> list = findings(lineup).all();
  std::vector<Table> tables{TableOf("findings", list)
                                .add("topic", "Topic", Unit::text, &Finding::topic)
                                .add("finding", "Finding", Unit::text, &Finding::text)
                                .done(),
                            designs_table(lineup)};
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
