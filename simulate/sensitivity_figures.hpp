#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/what_if.hpp"

// How one design fares when the inputs are other than they were taken to be. Costs are per period,
// and sites are positions in the scenario.

namespace redoubt::simulate {

/// Other warehouses count as a change of advice only where they save this share of the cost.
constexpr double material_saving = 0.005;

/// One factor at one multiple, optimized again.
struct SensitivityCase {
  Factor factor = Factor::demand;
  double multiple = 1;
  double design_cost = 0;
  std::string misfit;               ///< The first rule that the design then breaks; empty if none.
  std::optional<double> best_cost;  ///< Of the best design found; nothing if there is none.
  /// Of the design's warehouses with the best assignments found; nothing if they have none.
  std::optional<double> kept_cost;
  std::vector<std::size_t> sites;  ///< Those that the best design builds.
  std::string changes;             ///< What it builds differently, in words; or why there is none.

  /// Never negative: a design that no longer fits can cost less than any that does.
  std::optional<double> regret() const {
    if (!best_cost) return std::nullopt;
    return design_cost > *best_cost ? design_cost / *best_cost - 1 : 0;
  }
  bool changes_advice() const {
    return !kept_cost || *kept_cost > best_cost.value_or(0) * (1 + material_saving);
  }
  bool operator==(const SensitivityCase&) const = default;
};

/// Where, on the way from a multiple of 1, other warehouses first make a material saving.
struct TurningPoint {
  Factor factor = Factor::demand;
  double holds_at = 1;
  double changes_at = 1;
  double multiple = 1;  ///< An estimate between the two.
  bool operator==(const TurningPoint&) const = default;
};

struct SensitivityFigures {
  std::string goal;                    ///< What the costs measure, such as "realized mean".
  SensitivityCase base;                ///< At the scenario's own figures.
  std::vector<SensitivityCase> cases;  ///< By factor, and then ascending.
  std::vector<TurningPoint> turning_points;
  std::vector<std::string> notes;  ///< Of cases that were left out, as sentences.
  bool warehouses_kept = false;    ///< Only other assignments were tried.

  /// Of the cases that have a design, the share that builds at the site.
  double share_building(std::size_t site) const;
  bool operator==(const SensitivityFigures&) const = default;
};

}  // namespace redoubt::simulate
