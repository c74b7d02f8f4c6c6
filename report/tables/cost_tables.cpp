#include <algorithm>

#include "report/tables/tables.hpp"

namespace redoubt::simulate::report {
namespace {

Table summary_table(const Results& results) {
  Table table{"summary",
              {{"key", "Key"},
               {"figure", "Figure"},
               {"simulated", "Simulated", Unit::by_row},
               {"low", "95% interval, from", Unit::by_row},
               {"high", "95% interval, to", Unit::by_row},
               {"exact", "Exact", Unit::by_row},
               {"unit", "Unit"}}};
  const Summary &sample = results.summary, &best = reported_summary(results);
  const std::string trial = trial_word(results);
  const Unit money = Unit::money_per_trial;
  const auto add = [&](const std::string& key, const std::string& label, Unit unit,
                       double simulated, double exact, std::optional<double> low = {},
                       std::optional<double> high = {}) {
    table.add_row(key, label, simulated, low, high,
                  is_exact(results) ? std::optional(exact) : std::nullopt, unit_name(unit, trial));
  };
  const double margin = confidence_z * sample.std_error;
  add("mean", "Realized mean", money, sample.mean, best.mean, sample.mean - margin,
      sample.mean + margin);
  for (std::size_t k = 0; k < sample.tails.size(); ++k) {
    const TailFigures& tail = sample.tails[k];
    const double percent = 100 * tail.level;
    add(fmt::format("var_{:g}", percent),
        fmt::format("VaR {} (1-in-{} {})", tail.level, rounded(1 / (1 - tail.level)), trial), money,
        tail.var, best.tails.at(k).var, tail.var_low, tail.var_high);
    add(fmt::format("cvar_{:g}", percent),
        fmt::format("CVaR {} (average of worst {:g}%)", tail.level, 100 - percent), money,
        tail.cvar, best.tails.at(k).cvar, tail.cvar_low, tail.cvar_high);
  }
  add("std_dev", "Standard deviation", money, sample.std_dev, best.std_dev);
  add("min", "Lowest cost", money, sample.min, best.min);
  add("max", "Highest cost", money, sample.max, best.max);
  add("shortage_probability", "Shortage probability per " + trial, Unit::share,
      sample.shortage_probability, best.shortage_probability);
  if (results.options.periods > 1) {
    add("period_shortage_probability", "Shortage probability per period", Unit::share,
        sample.period_shortage_probability, best.period_shortage_probability);
  }
  add("fill_rate", "Fill rate (share of demand served)", Unit::share, sample.fill_rate,
      best.fill_rate);
  return table;
}

/// The label for the part of the realized mean that the formula cost and `CostGap` do not explain.
std::string remainder_label(const Options& options) {
  std::string causes;
  if (options.policy != Policy::backup)
    causes += fmt::format(", the “{}” policy", policy_name(options.policy));
  if (!options.hazards.empty()) causes += ", hazards";
  if (options.demand_varies()) causes += ", varying demand";
  if (options.probability_draws > 0) causes += ", drawn probabilities";
  return causes.empty() ? "Sampling error" : "All else: " + causes.substr(2);
}

/// The parts of the formula cost, and then what the realized mean adds to it.
Table cost_step_table(const Results& results) {
  Table table{"cost_steps",
              {{"key", "Key"},
               {"step", "Step"},
               {"amount", "Amount", Unit::money_per_period},
               {"is_total", "Sums the steps above"}}};
  const FormulaCost& formula = results.formula;
  const CostGap& gap = results.gap;
  const double mean = reported_summary(results).mean / static_cast<double>(results.options.periods);
  double closing = 0, capital_charge = 0;
  for (const ExistingRow& row : facts_of(results).existing) {
    closing += row.closing_cost;
    capital_charge += row.capital_charge;
  }
  const auto add = [&](const char* key, const std::string& label, double amount) {
    table.add_row(key, label, amount, false);
  };
  const auto add_if_any = [&](const char* key, const std::string& label, double amount) {
    if (std::abs(amount) > 1e-8 * mean) add(key, label, amount);
  };
  add("fixed", "Warehouses’ fixed cost", formula.fixed - closing - capital_charge);
  add_if_any("closed_buildings", "Closed buildings, less their resale", capital_charge);
  add_if_any("closing", "Closing sites", closing);
  add_if_any("inbound", "Inbound", formula.inbound);
  add("operating", "Operating", formula.operating());
  add("transport", "Transport", formula.transport());
  add_if_any("shortage", "Shortage where no backup is planned", formula.shortage);
  table.add_row("formula_cost", "Formula cost", formula.total(), true);
  add("backup_down", "The backup was down too", gap.backup_down);
  add("backup_full", "The backup was full", gap.backup_full);
  add_if_any("no_backup", "There was no backup", gap.no_backup);
  add_if_any("primary_full", "The primary was full", gap.primary_full);
  add_if_any("remainder", remainder_label(results.options), mean - formula.total() - gap.total());
  table.add_row("mean", "Realized mean", mean, true);
  return table;
}

std::string check_label(const Results& results, const Check& check) {
  if (check.warehouse) return "Load at " + results.warehouse_name(*check.warehouse);
  std::string label = check.name + " cost";
  std::ranges::replace(label, '_', ' ');
  if (label[0] >= 'a' && label[0] <= 'z') label[0] = static_cast<char>(label[0] - 'a' + 'A');
  return label;
}

Table validation_table(const Results& results) {
  return TableBuilder("validation", results.validation.checks)
      .text("term", "Term", [&](const Check& check) { return check_label(results, check); })
      .text("equation", "Equation", &Check::equation)
      .add("expected", "Formula", Unit::by_row, &Check::expected)
      .add("observed", "Simulated", Unit::by_row, &Check::observed)
      .add("std_error", "Standard error", Unit::by_row, &Check::std_error)
      .add("z", "Difference in standard errors", Unit::number, &Check::z)
      .text("passed", "Agrees", &Check::passed)
      .text("unit", "Unit", [](const Check& check) {
        return unit_name(check.warehouse ? Unit::units_per_period : Unit::money_per_period, "");
      });
}

Table convergence_table(const Results& results) {
  const auto bound = [](double side) {
    return [side](const ConvergencePoint& p) { return p.mean + side * confidence_z * p.std_error; };
  };
  return TableBuilder("convergence", results.convergence)
      .add("trials", "Trials", Unit::number, &ConvergencePoint::trials)
      .add("mean", "Realized mean so far", Unit::money_per_trial, &ConvergencePoint::mean)
      .add("low", "95% interval, from", Unit::money_per_trial, bound(-1))
      .add("high", "95% interval, to", Unit::money_per_trial, bound(1));
}

}  // namespace

std::vector<Table> cost_tables(const Results& results) {
  return {summary_table(results), cost_step_table(results), validation_table(results),
          convergence_table(results)};
}

}  // namespace redoubt::simulate::report
