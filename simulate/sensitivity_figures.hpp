#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/what_if.hpp"

// How one design fares when an input is multiplied. Costs are per period, and sites are positions
// in the scenario.

namespace redoubt::simulate {

/// The advice changes only if building other warehouses saves more than this share of the cost.
constexpr double material_saving = 0.005;

/// The result of optimizing again with one input, `factor`, multiplied by `multiple`.
struct SensitivityCase {
  Factor factor = Factor::demand;
  double multiple = 1;
  double design_cost = 0;
  std::string misfit;               ///< The first rule that the design then breaks; empty if none.
  std::optional<double> best_cost;  ///< Of the best design found; nothing if there is none.
  /// The cost of the design's warehouses with the best assignments found; nothing if none fit.
  std::optional<double> kept_cost;
  std::vector<std::size_t> sites;  ///< The sites that the best design builds.
  std::string changes;             ///< What it builds differently, in words; or why there is none.

  /// The share by which the design costs more than the best one found. It is 0 if the design costs
  /// less, as it can where it breaks a rule.
  std::optional<double> regret() const {
    if (!best_cost) return std::nullopt;
    return design_cost > *best_cost ? design_cost / *best_cost - 1 : 0;
  }
  bool changes_advice() const {
    return !kept_cost || *kept_cost > best_cost.value_or(0) * (1 + material_saving);
  }
  bool operator==(const SensitivityCase&) const = default;
};

/// The multiple of one input, going away from 1, at which other warehouses first save more than
/// `material_saving`. The advice still holds at `holds_at`, and has changed at `changes_at`.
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

  /// The share of the cases with a best design in which that design builds at `site`.
  double share_building(std::size_t site) const;
  bool operator==(const SensitivityFigures&) const = default;
};

}  // namespace redoubt::simulate
