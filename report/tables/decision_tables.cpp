#include "report/decision.hpp"
#include "report/tables/tables.hpp"

namespace redoubt::simulate::report {
namespace {

Table step_table(const Lineup& lineup) {
  struct Step {
    std::string name;
    const Summary* figures;
    Gain in_all, own;  // against today, and against the step before
  };
  std::vector<Step> steps;
  const Results* before = nullptr;
  for (const auto& step : {lineup.today, lineup.reassigned, lineup.recommended}) {
    if (!step || !lineup.today) continue;
    const Results& design = lineup.designs[*step];
    steps.push_back({lineup.names[*step], &quoted(design),
                     gain_between(lineup.designs[*lineup.today], design),
                     gain_between(before != nullptr ? *before : design, design)});
    before = &design;
  }
  using S = const Step&;
  return TableOf("steps", steps)
      .add("step", "Step", Unit::text, &Step::name)
      .add("mean", "Realized mean", Unit::money_per_trial, [](S s) { return s.figures->mean; })
      .add("saving", "Saving against today", Unit::money_per_trial,
           [](S s) { return s.in_all.saving; })
      .add("period_shortage_probability", "Shortage probability per period", Unit::share,
           [](S s) { return s.figures->period_shortage_probability; })
      .add("outlay", "Outlay", Unit::money, [](S s) { return s.in_all.outlay; })
      .add("payback_years", "Payback against today", Unit::years,
           [](S s) { return s.in_all.payback_years; })
      .add("step_payback_years", "Payback against the step before", Unit::years,
           [](S s) { return s.own.payback_years; })
      .done();
}

Table change_table(const Lineup& lineup) {
  using C = SiteChange;
  const std::vector<SiteRow>& sites = lineup.lead().sites;
  const std::vector<C> changes = planned_changes(lineup);
  return TableOf("changes", changes)
      .add("site", "Site", Unit::text, &C::name)
      .add("change", "Change", Unit::text,
           [](const C& one) { return std::string(one.kind_name()); })
      .add("size_before", "Size today", Unit::text, &C::size_before)
      .add("size", "Size in the design", Unit::text, &C::size)
      .add("outlay", "Outlay", Unit::money, &C::outlay)
      .add("latitude", "Latitude", Unit::degrees,
           [&](const C& one) { return sites[one.site].latitude; })
      .add("longitude", "Longitude", Unit::degrees,
           [&](const C& one) { return sites[one.site].longitude; })
      .add("closing_cost", "Closing cost", Unit::money_per_period, &C::closing_cost)
      .done();
}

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
      .add("case", "Case", Unit::text,
           [&](const C& one) {
             return is_base(one) ? "as given" : case_in_words(one.factor, one.multiple);
           })
      .add("factor", "Input", Unit::text,
           [&](const C& one) {
             return std::string(is_base(one) ? "" : factor_in_words(one.factor));
           })
      .add("multiple", "Multiple", Unit::number, &C::multiple)
      .add("design_cost", "The design", money, &C::design_cost)
      .add("kept_cost", "Its warehouses, reassigned", money, &C::kept_cost)
      .add("best_cost", "The best found", money, &C::best_cost)
      .add("regret", "Regret", Unit::share, &C::regret)
      .add("fits", "Still fits", Unit::text, [](const C& one) { return one.misfit.empty(); })
      .add("misfit", "Why not", Unit::text, &C::misfit)
      .add("changes_advice", "Changes the advice", Unit::text, &C::changes_advice)
      .add("changes", "The best design", Unit::text, &C::changes)
      .done();
}

}  // namespace

std::vector<Table> decision_tables(const Lineup& lineup) {
  const auto& figures = lineup.lead().sensitivity;
  const std::vector<SiteShare> shares = site_shares(lineup.lead());
  const std::vector<TurningPoint> points =
      figures ? figures->turning_points : std::vector<TurningPoint>();
  return {step_table(lineup), change_table(lineup), case_table(figures),
          TableOf("sensitivity_sites", shares)
              .add("site", "Site", Unit::text, &SiteShare::site)
              .add("share", "Cases that build there", Unit::share, &SiteShare::share)
              .add("in_design", "In the design", Unit::text, &SiteShare::in_design)
              .done(),
          TableOf("turning_points", points)
              .add("factor", "Input", Unit::text,
                   [](const TurningPoint& one) { return std::string(factor_in_words(one.factor)); })
              .add("holds_at", "Holds at", Unit::number, &TurningPoint::holds_at)
              .add("changes_at", "Has changed at", Unit::number, &TurningPoint::changes_at)
              .add("multiple", "Turns at about", Unit::number, &TurningPoint::multiple)
              .done()};
}

Table reassignment_table(const Lineup& lineup) {
  using R = Reassignment;
  const Results& lead = lineup.lead();
  const std::vector<R> rows =
      lineup.today ? reassignments(lineup.designs[*lineup.today], lead) : std::vector<R>();
  return TableOf("reassignments", rows)
      .add("branch", "Branch", Unit::text,
           [&](const R& row) { return lead.branches[row.branch].name; })
      .add("primary_before", "Primary today", Unit::text, &R::primary_before)
      .add("primary", "Primary in the design", Unit::text, &R::primary)
      .add("backup_before", "Backup today", Unit::text, &R::backup_before)
      .add("backup", "Backup in the design", Unit::text, &R::backup)
      .done();
}

}  // namespace redoubt::simulate::report
