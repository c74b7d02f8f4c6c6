#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/json.hpp"
#include "common/scenario.hpp"
#include "optimize/method.hpp"

namespace redoubt::cli {

/// `[{site, size}]`.
Json warehouses_json(const Scenario& scenario, const std::vector<Warehouse>& warehouses);

/// `status`, `objective`, `bound`, `gap`, `seconds`, `warehouses`, `cost` and `reason`. What is
/// unknown is null.
Json solver_json(const Scenario& scenario, const optimize::Result& result);

/// Such as "Optimal, proven in 0.05 s."
std::string how_it_ended(const optimize::Result& result);

/// How the search ended, what is proven and how long it took, or why there is no design.
std::string solver_verdict(const optimize::Result& result);

/// The design's formula cost and its warehouses, cut to fit one screen.
void print_design_summary(const Scenario& scenario, const Design& design);

/// Puts the verdict on standard error.
void report_no_design(const optimize::Result& result);

/// 130 after Ctrl-C, else 3 without a design, else 0.
Exit solver_exit(const optimize::Result& result);

}  // namespace redoubt::cli
