#include <algorithm>

#include "report/tables/tables.hpp"

namespace redoubt::simulate::report {
namespace {

std::string policy_in_words(Policy policy) {
  if (policy == Policy::paper)
    return "when a primary is down its backup ships everything, whatever its own state or load.";
  if (policy == Policy::reroute)
    return "after a failure all demand is planned anew, at least cost, over the capacity left.";
  return "a warehouse fills its own orders first, and then those diverted to it as far as its "
         "capacity goes. The rest is unserved, and is charged at the shortage cost.";
}

std::string enumeration_in_words(const Results& results) {
  if (!results.exact) return "Not available for this run, so all figures are simulated.";
  const std::string states = counted(results.exact->states, "failure state");
  if (is_exact(results)) return fmt::format("From {}. The headline figures are these.", states);
  return fmt::format(
      "The {} likeliest to occur leave out {} of the probability, so the headline figures are "
      "simulated.",
      states, format_percent(results.exact->probability_left_out));
}

std::string failures_in_words(const Options& options) {
  if (options.hazards.empty())
    return "Each warehouse fails independently. Events that strike several at once are not "
           "modelled.";
  return fmt::format(
      "Each warehouse fails independently, and on top of that {} can strike several at once.",
      counted(options.hazards.size(), "hazard"));
}

std::string demand_variation_in_words(const Results& results) {
  const Options& options = results.options;
  if (options.demand_history)
    return "on average; each period has the demand of a real one, drawn at random";
  if (options.demand_cv != 0)
    return fmt::format("varying by {} at each branch, with a correlation of {:g}",
                       format_percent(options.demand_cv), options.demand_correlation);
  if (at_mean_demand(results).empty()) return "the same in every period";
  return "which is the mean of the dated lines, and is taken to hold in every period";
}

std::string draws_in_words(const ProbabilityDraws& draws) {
  return fmt::format(
      "Every site’s chance of failing was drawn {} between {} and {}, in place of the one shown. "
      "Not knowing them moves the expected cost by {} (one standard deviation). The formula {} at "
      "every draw.",
      counted(draws.draws.size(), "time"), format_percent(draws.min), format_percent(draws.max),
      rounded(draws.expected_cost_std_dev), draws.passed ? "held" : "did not hold");
}

std::string solver_in_words(const SolverRecord& solver) {
  std::string status = solver.status;
  std::ranges::replace(status, '_', ' ');
  return fmt::format("Method {}, minimizing the {}. Status: {}.", named(solver.method), solver.goal,
                     status);
}

std::string solver_gap_in_words(const std::optional<SolverRecord>& solver) {
  if (!solver) return "None is known: the design was given to the simulation.";
  if (!solver->gap) return "No bound was proven.";
  std::string text = format_percent(*solver->gap) + ".";
  if (solver->objective && solver->bound)
    text += fmt::format(" The design reaches {}, and none can do better than {}.",
                        format_amount(*solver->objective), format_amount(*solver->bound));
  if (!solver->conditions.empty())
    text += fmt::format(" That holds among designs that {}.", solver->conditions);
  return text;
}

Table method_table(const Results& results) {
  const Options& options = results.options;
  Table table{"method", {{"item", "Item"}, {"value", "Value"}}};
  table.add_row("Scenario", results.scenario_name);
  table.add_row("Period", results.period_days ? format_amount(*results.period_days) + " days"
                                              : "Its length is not given.");
  table.add_row("Policy",
                named(policy_name(options.policy)) + ": " + policy_in_words(options.policy));
  table.add_row("Trials", format_count(results.summary.trials) + ", each of " +
                              counted(options.periods, "period"));
  table.add_row("Seed", std::to_string(options.seed));
  table.add_row("Exact figures", enumeration_in_words(results));
  if (options.precision) table.add_row("Precision asked", format_percent(*options.precision));
  if (options.shards > 1)
    table.add_row("Shard", fmt::format("{} of {}", options.shard, options.shards));
  if (const double error = results.distribution.relative_error; error > 0)
    table.add_row("Distribution",
                  "Simulated costs are grouped to within " + format_percent(error) + ".");
  const NetworkFacts& facts = facts_of(results);
  if (!facts.currency.empty()) table.add_row("Currency", facts.currency);
  if (!facts.rules.empty()) table.add_row("Business rules", all_listed(facts.rules));
  table.add_row("Failures", failures_in_words(options));
  table.add_row("Demand", format_amount(results.total_demand) + " units a period, " +
                              demand_variation_in_words(results) + ".");
  if (results.probability_draws)
    table.add_row("Drawn probabilities", draws_in_words(*results.probability_draws));
  if (results.solver) table.add_row("Solver", solver_in_words(*results.solver));
  table.add_row("Solver gap", solver_gap_in_words(results.solver));
  table.add_row("Program", "Redoubt " + results.version);
  return table;
}

Table note_table(const Results& results) {
  Table table{"notes",
              {{"kind", "Kind"},
               {"note", "Note"},
               {"notice_kind", "Kind of notice"},
               {"severity", "Severity"},
               {"demand_share", "Share of demand at stake", Unit::share}}};
  for (const Notice& notice : notices_of(results)) {
    const bool assumed = std::ranges::count(results.assumptions, notice.text) > 0;
    table.add_row(assumed ? "assumption" : "warning", notice.text, notice_kind_name(notice.kind),
                  severity_name(notice.severity()), notice.demand_share);
  }
  for (const std::string& text : results.violations) table.add_row("violation", text);
  for (const std::string& text : results.warnings) table.add_row("warning", text);
  return table;
}

Table reconciliation_table(const Results& results) {
  using S = ReconciliationStep;
  const std::vector<S> steps =
      results.reconciliation ? reconciliation_steps(*results.reconciliation) : std::vector<S>();
  return TableBuilder("reconciliation", steps)
      .text("key", "Key", &S::key)
      .text("step", "Step", &S::label)
      .add("lines", "Lines", Unit::number, &S::lines)
      .add("quantity", "Quantity", Unit::number, &S::quantity);
}

Table hazard_table(const Results& results) {
  const auto exposed = [&](const Hazard& hazard) {
    std::vector<std::string> names;
    for (const WarehouseRow& row : results.warehouses) {
      if (std::ranges::count(hazard.sites, SiteId(row.site)) > 0)
        names.push_back(results.sites[row.site].name);
    }
    return all_listed(names);
  };
  return TableBuilder("hazard_list", results.options.hazards)
      .text("hazard", "Hazard", &Hazard::name)
      .add("probability", "Chance of starting in a period", Unit::share, &Hazard::probability)
      .add("hit_probability", "Chance of a hit", Unit::share, &Hazard::hit_probability)
      .add("capacity_loss", "Capacity lost", Unit::share, &Hazard::capacity_loss)
      .add("duration_periods", "Periods it lasts", Unit::number, &Hazard::duration_periods)
      .text("exposed", "Warehouses exposed", exposed);
}

}  // namespace

std::vector<Table> method_tables(const Results& results) {
  return {
      method_table(results), note_table(results), reconciliation_table(results),
      hazard_table(results),
      TableBuilder("site_risk", results.sites)
          .text("site", "Site", &SiteRow::name)
          .add("failure_probability", "Failure probability", Unit::share,
               &SiteRow::failure_probability)
          .text("drawn", "Drawn at random", &SiteRow::probability_drawn)
          .add("recovery_periods", "Periods to recover", Unit::number, &SiteRow::recovery_periods)};
}

}  // namespace redoubt::simulate::report
