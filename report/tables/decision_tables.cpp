#include "report/decision.hpp"
#include "report/tables/tables.hpp"

namespace redoubt::simulate::report {
namespace {

/// From today's network, by way of the reassigned one, to the recommended design.
Table step_table(const Lineup& lineup) {
  struct Step {
    std::string name;
    const Summary* figures;
    Gain against_today, against_previous;
  };
  std::vector<Step> steps;
  if (lineup.today) {
    const Results& today = lineup.designs[*lineup.today];
    const Results* previous = &today;
    for (const auto& position : {lineup.today, lineup.reassigned, lineup.recommended}) {
      if (!position) continue;
      const Results& design = lineup.designs[*position];
      steps.push_back({lineup.names[*position], &quoted(design), gain_between(today, design),
                       gain_between(*previous, design)});
      previous = &design;
    }
  }
  const Unit money = Unit::money_per_trial;
  return TableOf("steps", steps)
      .text("step", "Step", &Step::name)
      .add("mean", "Realized mean", money, &Step::figures, &Summary::mean)
      .add("saving", "Saving against today", money, &Step::against_today, &Gain::saving)
      .add("period_shortage_probability", "Shortage probability per period", Unit::share,
           &Step::figures, &Summary::period_shortage_probability)
      .add("outlay", "Outlay", Unit::money, &Step::against_today, &Gain::outlay)
      .add("payback_years", "Payback against today", Unit::years, &Step::against_today,
           &Gain::payback_years)
      .add("step_payback_years", "Payback against the step before", Unit::years,
           &Step::against_previous, &Gain::payback_years);
}

Table change_table(const Lineup& lineup) {
  using C = SiteChange;
  return TableOf("changes", planned_changes(lineup))
      .text("site", "Site", &C::name)
      .text("change", "Change", &C::kind_name)
      .text("size_before", "Size today", &C::size_before)
      .text("size", "Size in the design", &C::size)
      .add("outlay", "Outlay", Unit::money, &C::outlay)
      .coordinates(&C::site, site_in(lineup.lead()))
      .add("closing_cost", "Closing cost", Unit::money_per_period, &C::closing_cost);
}

/// The first row is the base case, with the inputs as given.
Table case_table(const std::optional<SensitivityFigures>& figures) {
  using C = SensitivityCase;
  std::vector<C> cases;
  if (figures) {
    cases = figures->cases;
    cases.insert(cases.begin(), figures->base);
  }
  const auto is_base = [&](const C& one) { return &one == cases.data(); };
  const Unit money = Unit::money_per_period;
  return TableOf("sensitivity", cases)
      .text("case", "Case",
            [&](const C& one) {
              return is_base(one) ? "as given" : case_in_words(one.factor, one.multiple);
            })
      .text("factor", "Input",
            [&](const C& one) { return is_base(one) ? "" : factor_in_words(one.factor); })
      .add("multiple", "Multiple", Unit::number, &C::multiple)
      .add("design_cost", "The design", money, &C::design_cost)
      .add("kept_cost", "Its warehouses, reassigned", money, &C::kept_cost)
      .add("best_cost", "The best found", money, &C::best_cost)
      .add("regret", "Regret", Unit::share, &C::regret)
      .text("fits", "Still fits", [](const C& one) { return one.misfit.empty(); })
      .text("misfit", "Why not", &C::misfit)
      .text("changes_advice", "Changes the advice", &C::changes_advice)
      .text("changes", "The best design", &C::changes);
}

}  // namespace

std::vector<Table> decision_tables(const Lineup& lineup) {
  const auto& figures = lineup.lead().sensitivity;
  const std::vector<TurningPoint> points =
      figures ? figures->turning_points : std::vector<TurningPoint>();
  return {step_table(lineup), change_table(lineup), case_table(figures),
          TableOf("sensitivity_sites", site_shares(lineup.lead()))
              .text("site", "Site", &SiteShare::site)
              .add("share", "Cases that build there", Unit::share, &SiteShare::share)
              .text("in_design", "In the design", &SiteShare::in_design),
          TableOf("turning_points", points)
              .text("factor", "Input", &TurningPoint::factor, factor_in_words)
              .add("holds_at", "Holds at", Unit::number, &TurningPoint::holds_at)
              .add("changes_at", "Has changed at", Unit::number, &TurningPoint::changes_at)
              .add("multiple", "Turns at about", Unit::number, &TurningPoint::multiple)};
}

Table reassignment_table(const Lineup& lineup) {
  using R = Reassignment;
  const Results& lead = lineup.lead();
  const std::vector<R> rows =
      lineup.today ? reassignments(lineup.designs[*lineup.today], lead) : std::vector<R>();
  return TableOf("reassignments", rows)
      .text("branch", "Branch", [&](const R& row) { return lead.branches[row.branch].name; })
      .text("primary_before", "Primary today", &R::primary_before)
      .text("primary", "Primary in the design", &R::primary)
      .text("backup_before", "Backup today", &R::backup_before)
      .text("backup", "Backup in the design", &R::backup);
}

}  // namespace redoubt::simulate::report
