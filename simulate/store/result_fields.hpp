#pragma once

#include "common/model/common_fields.hpp"
#include "simulate/results.hpp"

// The fields of the parts of `Results`.

namespace redoubt::simulate {

// The scenario, the design and the settings.
REDOUBT_FIELDS(SiteRow, name, latitude, longitude, failure_probability, probability_drawn,
               recovery_periods);
REDOUBT_FIELDS(BranchRow, name, latitude, longitude, demand, fill_rate, shortage_probability,
               (stock_days, added));
REDOUBT_FIELDS(WarehouseRow, (site, site_index), size, existing, capacity, fixed_cost, normal_load,
               expected_load, worst_load, worst_asked, down_share, mean_loss, tail_loss,
               (failure_factor, with_network), (outlay, added), (capital_charge, added));
REDOUBT_FIELDS(AssignmentRow, (branch, branch_index), product, (primary, warehouse_index),
               (backup, warehouse_index), share, quantity, (distance, with_network),
               (backup_distance, with_network));
REDOUBT_FIELDS(SolverRecord, method, goal, status, objective, bound, gap, (conditions, added),
               (risk_weight, added), (max_shortage_probability, added), (least_objective, added),
               (least_shortage_probability, added));
REDOUBT_FIELDS(Options, policy, trials, seed, keep_trials, periods, hazards, demand_cv,
               demand_correlation, probability_draws, precision, shard, shards,
               (demand_history, not_stored));
REDOUBT_FIELDS(RunInput, name, value);

// Statistics.
REDOUBT_FIELDS(TailFigures, level, var, var_low, var_high, cvar, cvar_low, cvar_high);
REDOUBT_FIELDS(Distribution, relative_error, cost, probability);
REDOUBT_FIELDS(Summary, trials, mean, std_error, std_dev, min, max, (tails, not_in_json),
               shortage_probability, period_shortage_probability, mean_unserved, fill_rate);
REDOUBT_FIELDS(ExactFigures, states, probability_left_out, (distribution, not_in_json),
               (summary, not_in_json));
REDOUBT_FIELDS(ConvergencePoint, trials, mean, std_error);
REDOUBT_FIELDS(Check, name, equation, expected, observed, std_error, z, passed,
               (warehouse, added | warehouse_index | not_in_json));
REDOUBT_FIELDS(Validation, passed, trials, checks);
REDOUBT_FIELDS(CostGap, backup_down, backup_full, no_backup, primary_full, exact);
REDOUBT_FIELDS(ProbabilityDraw, failure_probability, trials, mean, formula_cost, paper_mean, z,
               passed);
REDOUBT_FIELDS(ProbabilityDraws, min, max, expected_cost_std_dev, variance_share, passed,
               (draws, not_in_json));

// Stress events.
REDOUBT_FIELDS(Move, (branch, branch_index), (from, warehouse_index), (to, warehouse_index),
               quantity);
REDOUBT_FIELDS(Shortage, (branch, branch_index), quantity);
REDOUBT_FIELDS(Overload, (warehouse, warehouse_index, .json_key = "site"), asked, available);
REDOUBT_FIELDS(Delivery, (mean, plain, .json_key = "mean_distance"),
               (longest, plain, .json_key = "longest_distance"),
               (shares, plain, .json_key = "bands"), (unknown, plain, .json_key = "unknown_share"));
REDOUBT_FIELDS(BranchStock, (branch, branch_index), time_to_survive_days, stock_days_needed);
REDOUBT_FIELDS(Endurance, time_to_recover_days, time_to_survive_days, stock_days_needed,
               (outlasts_stock, not_stored), (branches, plain, .json_key = "stock"));
REDOUBT_FIELDS(StressEvent, hazard, cost, extra_cost, unserved, branches_hit,
               (failed, warehouse_index), moves, shortages, overloads,
               (delivery, not_stored | not_in_json), (endurance, not_stored | not_in_json));

// The network.
REDOUBT_FIELDS(ServiceRow, within, share, reached);
REDOUBT_FIELDS(SourceRow, name, latitude, longitude);
REDOUBT_FIELDS(InboundRow, (source, source_index), (warehouse, warehouse_index), product, quantity,
               unit_cost);
REDOUBT_FIELDS(ExistingRow, (site, site_index), size, (warehouse, warehouse_index), closing_cost,
               (capacity, added), (failure_factor, added), (outlay, added), (closing_outlay, added),
               (capital_charge, added));
REDOUBT_FIELDS(NetworkFacts, currency, distance_unit, rules, warnings, bands,
               (delivery, not_stored), service, sources, inbound, existing);

// Sensitivity.
REDOUBT_FIELDS(SensitivityCase, factor, multiple, design_cost, misfit, best_cost, kept_cost,
               changes, (sites, site_index | not_in_json));
REDOUBT_FIELDS(TurningPoint, factor, holds_at, changes_at, multiple);
REDOUBT_FIELDS(SensitivityFigures, goal, (warehouses_kept, added), notes, (base, not_stored), cases,
               turning_points);

inline std::string_view enum_name(DesignRole role) { return role_name(role); }

}  // namespace redoubt::simulate
