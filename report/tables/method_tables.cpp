#include <fmt/core.h>

#include <algorithm>

#include "common/format.hpp"
#include "report/decision.hpp"
#include "report/tables/tables.hpp"
#include "report/wording.hpp"

namespace redoubt::simulate::report {
namespace {

using Entry = std::pair<std::string, std::string>;

std::string policy_in_words(Policy policy) {
  const char* rule =
      "a warehouse fills its own orders first, and then those diverted to it as far as its "
      "capacity goes. The rest is unserved, and is charged at the shortage cost.";
  if (policy == Policy::paper) {
    rule = "when a primary is down its backup ships everything, whatever its own state or load.";
  } else if (policy == Policy::reroute) {
    rule = "after a failure all demand is planned anew, at least cost, over the capacity left.";
  }
  return fmt::format("{}: {}", named(policy_name(policy)), rule);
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

void add_disruptions(const Results& results, std::vector<Entry>& entries) {
  const Options& options = results.options;
  entries.emplace_back("Failures", options.hazards.empty()
                                       ? "Each warehouse fails independently. Events that strike "
                                         "several at once are not modelled."
                                       : "Each warehouse fails independently, and on top of that " +
                                             counted(options.hazards.size(), "hazard") +
                                             " can strike several at once.");
  entries.emplace_back(
      "Demand",
      fmt::format(
          "{} units a period, {}.", format_amount(results.total_demand),
          options.demand_history
              ? "on average; each period has the demand of a real one, drawn at random"
          : options.demand_cv == 0
              ? (at_mean_demand(results).empty()
                     ? "the same in every period"
                     : "which is the mean of the dated lines, and is taken to hold in every period")
              : fmt::format("varying by {} at each branch, with a correlation of {:g}",
                            format_percent(options.demand_cv), options.demand_correlation)));
  if (const auto& draws = results.probability_draws) {
    entries.emplace_back(
        "Drawn probabilities",
        fmt::format("Every site’s chance of failing was drawn {} between {} and {}, in place of "
                    "the one shown. Not knowing them moves the expected cost by {} (one standard "
                    "deviation). The formula {} at every draw.",
                    counted(draws->draws.size(), "time"), format_percent(draws->min),
                    format_percent(draws->max), rounded(draws->expected_cost_std_dev),
                    draws->passed ? "held" : "did not hold"));
  }
}

void add_solver(const std::optional<SolverRecord>& solver, std::vector<Entry>& entries) {
  if (!solver) {
    entries.emplace_back("Solver gap", "None is known: the design was given to the simulation.");
    return;
  }
  std::string status = solver->status;
  std::ranges::replace(status, '_', ' ');
  entries.emplace_back("Solver", fmt::format("Method {}, minimizing the {}. Status: {}.",
                                             named(solver->method), solver->goal, status));
  std::string gap = "No bound was proven.";
  if (solver->gap) gap = format_percent(*solver->gap) + ".";
  if (solver->gap && solver->objective && solver->bound) {
    gap += fmt::format(" The design reaches {}, and none can do better than {}.",
                       format_amount(*solver->objective), format_amount(*solver->bound));
  }
  if (solver->gap && !solver->conditions.empty())
    gap += fmt::format(" That holds among designs that {}.", solver->conditions);
  entries.emplace_back("Solver gap", gap);
}

std::vector<Entry> method_entries(const Results& results) {
  const Options& options = results.options;
  std::vector<Entry> entries{
      {"Scenario", results.scenario_name},
      {"Period", results.period_days ? format_amount(*results.period_days) + " days"
                                     : "Its length is not given."},
      {"Policy", policy_in_words(options.policy)},
      {"Trials", fmt::format("{}, each of {}", format_count(results.summary.trials),
                             counted(options.periods, "period"))},
      {"Seed", std::to_string(options.seed)},
      {"Exact figures", enumeration_in_words(results)}};
  if (options.precision)
    entries.emplace_back("Precision asked", format_percent(*options.precision));
  if (options.shards > 1) {
    entries.emplace_back("Shard", fmt::format("{} of {}", options.shard, options.shards));
  }
  if (results.distribution.relative_error > 0) {
    entries.emplace_back("Distribution",
                         fmt::format("Simulated costs are grouped to within {}.",
                                     format_percent(results.distribution.relative_error)));
  }
  const NetworkFacts& facts = facts_of(results);
  if (!facts.currency.empty()) entries.emplace_back("Currency", facts.currency);
  if (!facts.rules.empty())
    entries.emplace_back("Business rules", listed(facts.rules, facts.rules.size()));
  add_disruptions(results, entries);
  add_solver(results.solver, entries);
  entries.emplace_back("Program", "Redoubt " + results.version);
  return entries;
}

Table note_table(const Results& results) {
  struct Note {
    std::string kind;
    std::string text;
    const Notice* notice = nullptr;
  };
  const std::vector<Notice> notices = notices_of(results);
  std::vector<Note> notes;
  for (const Notice& notice : notices) {
    const bool assumed = std::ranges::count(results.assumptions, notice.text) > 0;
    notes.push_back({assumed ? "assumption" : "warning", notice.text, &notice});
  }
  for (const std::string& text : results.violations) notes.push_back({"violation", text});
  for (const std::string& text : results.warnings) notes.push_back({"warning", text});
  const auto of_notice = [](auto get) {
    return [get](const Note& note) { return note.notice ? to_cell(get(*note.notice)) : Cell(); };
  };
  using N = const Notice&;
  return TableOf("notes", notes)
      .add("kind", "Kind", Unit::text, &Note::kind)
      .add("note", "Note", Unit::text, &Note::text)
      .add("notice_kind", "Kind of notice", Unit::text,
           of_notice([](N n) { return std::string(notice_kind_name(n.kind)); }))
      .add("severity", "Severity", Unit::text,
           of_notice([](N n) { return std::string(severity_name(n.severity())); }))
      .add("demand_share", "Share of demand at stake", Unit::share,
           of_notice([](N n) { return n.demand_share; }))
      .done();
}

Table reconciliation_table(const Results& results) {
  using S = ReconciliationStep;
  const std::vector<S> steps =
      results.reconciliation ? reconciliation_steps(*results.reconciliation) : std::vector<S>();
  return TableOf("reconciliation", steps)
      .add("key", "Key", Unit::text, &S::key)
      .add("step", "Step", Unit::text, &S::label)
      .add("lines", "Lines", Unit::number, &S::lines)
      .add("quantity", "Quantity", Unit::number, &S::quantity)
      .done();
}

Table hazard_table(const Results& results) {
  const auto exposed = [&](const Hazard& hazard) {
    std::vector<std::string> names;
    for (const WarehouseRow& row : results.warehouses) {
      if (std::ranges::count(hazard.sites, SiteId(row.site)) > 0) {
        names.push_back(results.sites[row.site].name);
      }
    }
    return listed(names, names.size());
  };
  return TableOf("hazard_list", results.options.hazards)
      .add("hazard", "Hazard", Unit::text, &Hazard::name)
      .add("probability", "Chance of starting in a period", Unit::share, &Hazard::probability)
      .add("hit_probability", "Chance of a hit", Unit::share, &Hazard::hit_probability)
      .add("capacity_loss", "Capacity lost", Unit::share, &Hazard::capacity_loss)
      .add("duration_periods", "Periods it lasts", Unit::number, &Hazard::duration_periods)
      .add("exposed", "Warehouses exposed", Unit::text, exposed)
      .done();
}

}  // namespace

std::vector<Table> method_tables(const Results& results) {
  const std::vector<Entry> entries = method_entries(results);
  return {
      TableOf("method", entries)
          .add("item", "Item", Unit::text, &Entry::first)
          .add("value", "Value", Unit::text, &Entry::second)
          .done(),
      note_table(results), reconciliation_table(results), hazard_table(results),
      TableOf("site_risk", results.sites)
          .add("site", "Site", Unit::text, &SiteRow::name)
          .add("failure_probability", "Chance of failing in a period", Unit::share,
               &SiteRow::failure_probability)
          .add("drawn", "Drawn at random", Unit::text, &SiteRow::probability_drawn)
          .add("recovery_periods", "Periods to recover", Unit::number, &SiteRow::recovery_periods)
          .done()};
}

}  // namespace redoubt::simulate::report
