#include "simulate/store/layout.hpp"

namespace redoubt::simulate {

template <>
struct Stored<Policy> {
  static std::string put(Policy policy) { return std::string(policy_name(policy)); }
  static Policy get(const std::string& name) {
    for (const Policy policy : {Policy::paper, Policy::backup, Policy::reroute}) {
      if (policy_name(policy) == name) return policy;
    }
    throw hdf5::Failure("the attribute /settings/policy");
  }
};

template <>
struct Stored<DesignRole> {
  static std::string put(DesignRole role) { return std::string(role_name(role)); }
  static DesignRole get(const std::string& name) { return role_named(name); }
};

namespace {

void archive_scenario(Archive group, Results& results) {
  group.attribute("name", results.scenario_name)
      .attribute("period_days", results.period_days)
      .attribute("total_demand", results.total_demand);
  group.table("sites", results.sites)
      .column("name", &SiteRow::name)
      .column("latitude", &SiteRow::latitude)
      .column("longitude", &SiteRow::longitude)
      .column("failure_probability", &SiteRow::failure_probability)
      .column("probability_drawn", &SiteRow::probability_drawn)
      .column("recovery_periods", &SiteRow::recovery_periods);
  group.table("branches", results.branches)
      .column("name", &BranchRow::name)
      .column("latitude", &BranchRow::latitude)
      .column("longitude", &BranchRow::longitude)
      .column("demand", &BranchRow::demand)
      .column("fill_rate", &BranchRow::fill_rate)
      .column("shortage_probability", &BranchRow::shortage_probability)
      .added_column("stock_days", &BranchRow::stock_days);
}

void archive_design(Archive group, Results& results) {
  group.attribute("label", results.label)
      .added_attribute("role", results.role)
      .dataset("violations", results.violations);
  auto warehouses = group.table("warehouses", results.warehouses);
  warehouses.column("site", &WarehouseRow::site)
      .column("size", &WarehouseRow::size)
      .column("existing", &WarehouseRow::existing)
      .column("capacity", &WarehouseRow::capacity)
      .column("fixed_cost", &WarehouseRow::fixed_cost)
      .column("normal_load", &WarehouseRow::normal_load)
      .column("expected_load", &WarehouseRow::expected_load)
      .column("worst_load", &WarehouseRow::worst_load)
      .column("worst_asked", &WarehouseRow::worst_asked)
      .column("down_share", &WarehouseRow::down_share)
      .column("mean_loss", &WarehouseRow::mean_loss)
      .matrix("tail_loss", &WarehouseRow::tail_loss, risk_levels.size())
      .added_column("outlay", &WarehouseRow::outlay)
      .added_column("capital_charge", &WarehouseRow::capital_charge);
  auto assignments = group.table("assignments", results.assignments);
  assignments.column("branch", &AssignmentRow::branch)
      .column("product", &AssignmentRow::product)
      .column("primary", &AssignmentRow::primary)
      .column("backup", &AssignmentRow::backup)
      .column("share", &AssignmentRow::share)
      .column("quantity", &AssignmentRow::quantity);
  if (results.network) {
    warehouses.column("failure_factor", &WarehouseRow::failure_factor);
    assignments.column("distance", &AssignmentRow::distance)
        .column("backup_distance", &AssignmentRow::backup_distance);
  }
  if (!group.present("solver", results.solver)) return;
  group.group("solver")
      .attribute("method", results.solver->method)
      .attribute("goal", results.solver->goal)
      .attribute("status", results.solver->status)
      .attribute("objective", results.solver->objective)
      .attribute("bound", results.solver->bound)
      .attribute("gap", results.solver->gap)
      .added_attribute("conditions", results.solver->conditions)
      .added_attribute("risk_weight", results.solver->risk_weight)
      .added_attribute("max_shortage_probability", results.solver->max_shortage_probability)
      .added_attribute("least_objective", results.solver->least_objective)
      .added_attribute("least_shortage_probability", results.solver->least_shortage_probability);
}

void archive_settings(Archive group, Results& results) {
  Options& options = results.options;
  group.attribute("policy", options.policy)
      .attribute("trials", options.trials)
      .attribute("seed", options.seed)
      .attribute("keep_trials", options.keep_trials)
      .attribute("periods", options.periods)
      .attribute("demand_cv", options.demand_cv)
      .attribute("demand_correlation", options.demand_correlation)
      .attribute("probability_draws", options.probability_draws)
      .attribute("precision", options.precision)
      .attribute("shard", options.shard)
      .attribute("shards", options.shards)
      .dataset("assumptions", results.assumptions);
  if (group.reading() ? group.location().has_attribute("demand_history") : options.demand_history)
    group.attribute("demand_history", options.demand_history);
  group.table("hazards", options.hazards)
      .column("name", &Hazard::name)
      .column("probability", &Hazard::probability)
      .column("hit_probability", &Hazard::hit_probability)
      .column("capacity_loss", &Hazard::capacity_loss)
      .column("duration_periods", &Hazard::duration_periods)
      .nested("exposed", &Hazard::sites, "hazard")
      .values("site");
  group.table("inputs", results.inputs)
      .column("name", &RunInput::name)
      .column("value", &RunInput::value);
}

void archive_formula(Archive group, Results& results) {
  double total = results.formula.total();
  group.attribute("fixed", results.formula.fixed)
      .attribute("primary_operating", results.formula.primary_operating)
      .attribute("backup_operating", results.formula.backup_operating)
      .attribute("primary_transport", results.formula.primary_transport)
      .attribute("backup_transport", results.formula.backup_transport)
      .attribute("total", total);
  if (results.network) {
    group.attribute("inbound", results.formula.inbound)
        .attribute("shortage", results.formula.shortage);
  }
  group.group("gap")
      .attribute("backup_down", results.gap.backup_down)
      .attribute("backup_full", results.gap.backup_full)
      .attribute("no_backup", results.gap.no_backup)
      .attribute("primary_full", results.gap.primary_full)
      .attribute("exact", results.gap.exact);
}

void archive_validation(Archive group, Validation& validation) {
  group.attribute("passed", validation.passed).attribute("trials", validation.trials);
  group.table("checks", validation.checks)
      .column("name", &Check::name)
      .column("equation", &Check::equation)
      .column("expected", &Check::expected)
      .column("observed", &Check::observed)
      .column("std_error", &Check::std_error)
      .column("z", &Check::z)
      .column("passed", &Check::passed)
      .added_column("warehouse", &Check::warehouse);
}

/// Fills the groups "summary" and "distribution" below `parent`, and returns the first.
Archive archive_figures(Archive& parent, Summary& summary, Distribution& distribution) {
  parent.group("distribution")
      .attribute("relative_error", distribution.relative_error)
      .dataset("cost", distribution.cost)
      .dataset("probability", distribution.probability);
  Archive group = parent.group("summary");
  group.attribute("trials", summary.trials)
      .attribute("mean", summary.mean)
      .attribute("std_error", summary.std_error)
      .attribute("std_dev", summary.std_dev)
      .attribute("min", summary.min)
      .attribute("max", summary.max)
      .attribute("shortage_probability", summary.shortage_probability)
      .attribute("period_shortage_probability", summary.period_shortage_probability)
      .attribute("mean_unserved", summary.mean_unserved)
      .attribute("fill_rate", summary.fill_rate);
  group.table("tails", summary.tails)
      .column("level", &TailFigures::level)
      .column("var", &TailFigures::var)
      .column("var_low", &TailFigures::var_low)
      .column("var_high", &TailFigures::var_high)
      .column("cvar", &TailFigures::cvar)
      .column("cvar_low", &TailFigures::cvar_low)
      .column("cvar_high", &TailFigures::cvar_high);
  return group;
}

void archive_exact(Archive group, ExactFigures& exact) {
  group.attribute("states", exact.states)
      .attribute("probability_left_out", exact.probability_left_out);
  archive_figures(group, exact.summary, exact.distribution);
}

void archive_draws(Archive group, ProbabilityDraws& draws, std::size_t warehouses) {
  group.attribute("min", draws.min)
      .attribute("max", draws.max)
      .attribute("expected_cost_std_dev", draws.expected_cost_std_dev)
      .attribute("variance_share", draws.variance_share)
      .attribute("passed", draws.passed);
  group.table("draws", draws.draws)
      .matrix("failure_probability", &ProbabilityDraw::failure_probability, warehouses)
      .column("trials", &ProbabilityDraw::trials)
      .column("mean", &ProbabilityDraw::mean)
      .column("formula_cost", &ProbabilityDraw::formula_cost)
      .column("paper_mean", &ProbabilityDraw::paper_mean)
      .column("z", &ProbabilityDraw::z)
      .column("passed", &ProbabilityDraw::passed);
}

void archive_stress(ArchiveTable<StressEvent> events) {
  events.column("hazard", &StressEvent::hazard)
      .column("cost", &StressEvent::cost)
      .column("extra_cost", &StressEvent::extra_cost)
      .column("unserved", &StressEvent::unserved)
      .column("branches_hit", &StressEvent::branches_hit);
  events.nested("failed", &StressEvent::failed, "event").values("warehouse");
  events.nested("moves", &StressEvent::moves, "event")
      .column("branch", &Move::branch)
      .column("from", &Move::from)
      .column("to", &Move::to)
      .column("quantity", &Move::quantity);
  events.nested("shortages", &StressEvent::shortages, "event")
      .column("branch", &Shortage::branch)
      .column("quantity", &Shortage::quantity);
  events.nested("overloads", &StressEvent::overloads, "event")
      .column("warehouse", &Overload::warehouse)
      .column("asked", &Overload::asked)
      .column("available", &Overload::available);
}

}  // namespace

void archive_results(Archive& root, Results& results) {
  root.attribute("program_version", results.version);
  // The columns and attributes that came with this group are there only if it is.
  root.present("network", results.network);
  archive_scenario(root.group("scenario"), results);
  archive_design(root.group("design"), results);
  archive_settings(root.group("settings"), results);
  archive_formula(root.group("formula"), results);
  archive_validation(root.group("validation"), results.validation);
  archive_figures(root, results.summary, results.distribution)
      .attribute("normal_cost", results.normal_cost)
      .dataset("warnings", results.warnings);
  root.table("convergence", results.convergence)
      .column("trials", &ConvergencePoint::trials)
      .column("mean", &ConvergencePoint::mean)
      .column("std_error", &ConvergencePoint::std_error);
  archive_stress(root.table("stress", results.stress));
  if (results.network) archive_network(root.group("network"), *results.network, results.stress);
  if (!root.lacks("endurance")) archive_endurance(root.group("endurance"), results);
  if (root.present("sensitivity", results.sensitivity))
    archive_sensitivity(root.group("sensitivity"), *results.sensitivity);
  if (root.present("exact", results.exact)) archive_exact(root.group("exact"), *results.exact);
  if (root.present("probability_draws", results.probability_draws)) {
    archive_draws(root.group("probability_draws"), *results.probability_draws,
                  results.warehouses.size());
  }
  if (root.present("reconciliation", results.reconciliation))
    archive_reconciliation(root.group("reconciliation"), *results.reconciliation);
  if (!root.lacks("notices")) archive_notices(root, results.notices);
  if (results.options.shards > 1) root.group("shard").dataset("tally", results.shard_tally);
}

}  // namespace redoubt::simulate
