#include "report/tables/tables.hpp"

namespace redoubt::simulate::report {
namespace {

Table designs_table(const DesignSet& design_set) {
  using R = const Results&;
  using S = const Summary&;
  const auto worst_failure = [](R r) { return r.stress.empty() ? nullptr : r.stress.data(); };
  const Unit money = Unit::money_per_trial;
  return TableBuilder("designs", design_set.designs)
      .text("design", "Design",
            [&](R r) { return design_set.names[&r - design_set.designs.data()]; })
      .add("warehouses", "Warehouses", Unit::number, [](R r) { return r.warehouses.size(); })
      .add("fixed_cost", "Fixed cost", money, [](R r) { return over_trial(r, r.formula.fixed); })
      .add("formula_cost", "Formula cost", money,
           [](R r) { return over_trial(r, r.formula.total()); })
      .add("mean", "Realized mean", money, reported_summary, &Summary::mean)
      .add("var_95", "VaR 0.95 (1 in 20)", money, reported_summary,
           [](S s) { return s.tails.at(0).var; })
      .add("cvar_95", "CVaR 0.95 (average of worst 5%)", money, reported_summary,
           [](S s) { return s.tails.at(0).cvar; })
      .add("var_99", "VaR 0.99 (1 in 100)", money, reported_summary,
           [](S s) { return s.tails.at(1).var; })
      .add("period_shortage_probability", "Shortage probability per period", Unit::share,
           reported_summary, &Summary::period_shortage_probability)
      .add("fill_rate", "Fill rate", Unit::share, reported_summary, &Summary::fill_rate)
      .text("worst_failure", "Worst single failure",
            [](R r) { return r.stress.empty() ? "" : failed_name(r, r.stress[0]); })
      .add("worst_failure_cost", "Cost in that failure", Unit::money_per_period, worst_failure,
           &StressEvent::cost)
      .add("periods", "Periods in a trial", Unit::number, &Results::options, &Options::periods)
      .text("exact", "Figures are exact", is_exact)
      .text("comparable", "Like for like with the first",
            [&](R r) { return !differing_setting(design_set.designs[0], r); })
      .add("mean_distance", "Average distance", distance_unit(design_set.designs[0]), facts_of,
           &NetworkFacts::delivery, &Delivery::mean);
}

/// One row each for today's network, its reassignment and the recommended design, with savings.
Table step_table(const DesignSet& design_set) {
  Table table{"steps",
              {{"step", "Step"},
               {"mean", "Realized mean", Unit::money_per_trial},
               {"saving", "Saving against today", Unit::money_per_trial},
               {"period_shortage_probability", "Shortage probability per period", Unit::share},
               {"outlay", "Outlay", Unit::money},
               {"payback_years", "Payback against today", Unit::years},
               {"step_payback_years", "Payback against the step before", Unit::years}}};
  if (!design_set.today) return table;
  const Results& today = design_set.designs[*design_set.today];
  const Results* previous = &today;
  for (const auto& position : {design_set.today, design_set.reassigned, design_set.recommended}) {
    if (!position) continue;
    const Results& design = design_set.designs[*position];
    const Gain gain = gain_between(today, design);
    table.add_row(design_set.names[*position], reported_summary(design).mean, gain.saving,
                  reported_summary(design).period_shortage_probability, gain.outlay,
                  gain.payback_years, gain_between(*previous, design).payback_years);
    previous = &design;
  }
  return table;
}

Table change_table(const DesignSet& design_set) {
  using C = SiteChange;
  return TableBuilder("changes", planned_changes(design_set))
      .text("site", "Site", &C::name)
      .text("change", "Change", &C::kind_name)
      .text("size_before", "Size today", &C::size_before)
      .text("size", "Size in the design", &C::size)
      .add("outlay", "Outlay", Unit::money, &C::outlay)
      .coordinates(&C::site, site_in(design_set.lead()))
      .add("closing_cost", "Closing cost", Unit::money_per_period, &C::closing_cost);
}

/// One row for each sensitivity case, after a first row for the inputs as given.
Table case_table(const std::optional<SensitivityFigures>& figures) {
  using C = SensitivityCase;
  std::vector<C> cases;
  if (figures) {
    cases = figures->cases;
    cases.insert(cases.begin(), figures->base);
  }
  const auto is_base = [&](const C& one) { return &one == cases.data(); };
  const Unit money = Unit::money_per_period;
  return TableBuilder("sensitivity", cases)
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

std::vector<Table> design_set_tables(const DesignSet& design_set) {
  const auto& figures = design_set.lead().sensitivity;
  return {TableBuilder("findings", design_set.findings().all())
              .text("topic", "Topic", &Finding::topic)
              .text("finding", "Finding", &Finding::text),
          designs_table(design_set),
          step_table(design_set),
          change_table(design_set),
          case_table(figures),
          TableBuilder("sensitivity_sites", site_shares(design_set.lead()))
              .text("site", "Site", &SiteShare::site)
              .add("share", "Cases that build there", Unit::share, &SiteShare::share)
              .text("in_design", "In the design", &SiteShare::in_design),
          TableBuilder("turning_points",
                       figures ? figures->turning_points : std::vector<TurningPoint>())
              .text("factor", "Input", &TurningPoint::factor, factor_in_words)
              .add("holds_at", "Holds at", Unit::number, &TurningPoint::holds_at)
              .add("changes_at", "Has changed at", Unit::number, &TurningPoint::changes_at)
              .add("multiple", "Turns at about", Unit::number, &TurningPoint::multiple)};
}

Table reassignment_table(const DesignSet& design_set) {
  using R = Reassignment;
  const Results& lead = design_set.lead();
  const std::vector<R> rows = design_set.today
                                  ? reassignments(design_set.designs[*design_set.today], lead)
                                  : std::vector<R>();
  return TableBuilder("reassignments", rows)
      .text("branch", "Branch", [&](const R& row) { return lead.branches[row.branch].name; })
      .text("primary_before", "Primary today", &R::primary_before)
      .text("primary", "Primary in the design", &R::primary)
      .text("backup_before", "Backup today", &R::backup_before)
      .text("backup", "Backup in the design", &R::backup);
}

}  // namespace redoubt::simulate::report
