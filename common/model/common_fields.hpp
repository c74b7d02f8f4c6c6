#pragma once

#include "common/evaluator.hpp"
#include "common/failure_states.hpp"
#include "common/model/fields.hpp"
#include "common/policy.hpp"
#include "common/scenario.hpp"

// The fields of the structs of common/, and the names under which its enums are written.

namespace redoubt {

// A scenario.
REDOUBT_FIELDS(Coordinates, latitude, longitude);
REDOUBT_FIELDS(Size, name, area, capacity, fixed_cost, operating_cost, (min_throughput, added),
               (failure_factor, added));
REDOUBT_FIELDS(Site, name, location, build_cost, land_cost, failure_probability, recovery_periods,
               existing_size, sizes, (status, added), (closing_cost, added), (products, added),
               (recovery_days, added), (resale_value, added), (closing_outlay, added));
REDOUBT_FIELDS(Branch, name, location, (shortage_cost, added), (max_distance, added),
               (fixed_primary, added), (fixed_backup, added), (stock_days, added));
REDOUBT_FIELDS(Product, name, transport_rate, shortage_cost, (capacity_use, added));
REDOUBT_FIELDS(Demand, branch, product, quantity);
REDOUBT_FIELDS(Lane, site, branch, product, cost);
REDOUBT_FIELDS(RoadDistance, site, branch, distance);
REDOUBT_FIELDS(ServiceLevel, within, share);
REDOUBT_FIELDS(Supply, product, cost, capacity);
REDOUBT_FIELDS(SupplySource, name, location, supplies);
REDOUBT_FIELDS(InboundLane, source, site, product, cost);
REDOUBT_FIELDS(Amortization, years, interest_rate);
REDOUBT_FIELDS(FailureRange, min, max, seed);
REDOUBT_FIELDS(Settings, name, period_days, max_warehouses, transport_rate, circuity, shortage_cost,
               amortization, failure, encoding, (max_distance, added), (max_backup_distance, added),
               (min_warehouses, added), (optional_backups, added, .stored_name = "backup"),
               (distance_unit, added), (inbound_rate, added), (currency, added),
               (stock_days, added), (switch_days, added));
REDOUBT_FIELDS(ScenarioData, settings, sites, branches, products, demands, lanes,
               (distances, added), (service, added), (sources, added), (inbound, added));
REDOUBT_FIELDS(Hazard, name, probability, (sites, site_index, .stored_name = "exposed"),
               hit_probability, capacity_loss, duration_periods);

// Where its figures come from.
REDOUBT_FIELDS(DemandHistory, days, periods, starts, totals, (quantities, not_in_json));
REDOUBT_FIELDS(Scaling, factor, multiple);
REDOUBT_FIELDS(WhatIf, scalings, open, close);
REDOUBT_FIELDS(Notice, kind, severity, text, demand_share, (of_scenario, not_in_json),
               (counts_others, not_in_json));
REDOUBT_FIELDS(LineCount, lines, quantity);
REDOUBT_FIELDS(LeftOut, reason, (count, flat_in_json));
REDOUBT_FIELDS(Reconciliation, table, read, left_out, used, periods);
REDOUBT_FIELDS(Provenance, history, looked_up, placeholders, sites, branches, products, what_if,
               reconciliation);

// A design, and what is found about it.
REDOUBT_FIELDS(Warehouse, site, size);
REDOUBT_FIELDS(Assignment, demand, primary, backup, share);
REDOUBT_FIELDS(Design, warehouses, assignments);
REDOUBT_FIELDS(FormulaCost, fixed, primary_operating, backup_operating, primary_transport,
               backup_transport, total, (inbound, with_network), (shortage, with_network));
REDOUBT_FIELDS(Violation, rule, message);
REDOUBT_FIELDS(Outage, (warehouse, warehouse_index, .json_key = "site"), availability);

inline std::string_view enum_name(Factor factor) { return factor_name(factor); }
inline std::string_view enum_name(NoticeKind kind) { return notice_kind_name(kind); }
inline std::string_view enum_name(Policy policy) { return policy_name(policy); }
inline std::string_view enum_name(Rule rule) { return rule_name(rule); }
inline std::string_view enum_name(Severity severity) { return severity_name(severity); }

}  // namespace redoubt
