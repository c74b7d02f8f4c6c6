#pragma once

#include <string>
#include <utility>
#include <vector>

#include "common/evaluator.hpp"

namespace redoubt::cli {

/// ", in CAD", or nothing without a currency.
std::string in_currency(const std::string& currency);

/// The terms of the formula that this scenario has, by name.
std::vector<std::pair<std::string, double>> cost_terms(const Scenario& scenario,
                                                       const FormulaCost& cost);

/// Prints what closes, what service is reached and what has no backup, where there is any.
void print_plan_facts(const Scenario& scenario, const Design& design, const Evaluation& evaluation);

/// The share of all units that have no backup.
double share_without_backup(const Scenario& scenario, const Design& design);

}  // namespace redoubt::cli
