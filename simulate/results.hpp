#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "common/evaluator.hpp"
#include "common/notice.hpp"
#include "common/reconciliation.hpp"
#include "simulate/design_role.hpp"
#include "simulate/figures.hpp"
#include "simulate/network_facts.hpp"
#include "simulate/options.hpp"
#include "simulate/sensitivity_figures.hpp"

// All that a result file holds, as one plain value that needs no scenario beside it. A site, a
// branch or a warehouse is named by its position in `sites`, `branches` or `warehouses`.

namespace redoubt::simulate {

struct SiteRow {
  std::string name;
  std::optional<double> latitude;
  std::optional<double> longitude;
  double failure_probability = 0;
  bool probability_drawn = false;  ///< The scenario left it blank.
  std::optional<double> recovery_periods;
  bool operator==(const SiteRow&) const = default;
};

struct BranchRow {
  std::string name;
  std::optional<double> latitude;
  std::optional<double> longitude;
  double demand = 0;  ///< Per period, over all products.
  double fill_rate = 1;
  double shortage_probability = 0;  ///< That it goes short in a period.
  double stock_days = 0;
  bool operator==(const BranchRow&) const = default;
};

/// Loads are units of capacity per period. Utilization is a load over `capacity`.
struct WarehouseRow {
  std::size_t site = 0;  ///< A position in `Results::sites`.
  std::string size;
  bool existing = false;
  double capacity = 0;  ///< Infinite where unlimited.
  double fixed_cost = 0;
  double normal_load = 0;    ///< What it ships with nothing down.
  double expected_load = 0;  ///< Own demand plus the mean demand diverted to it.
  double worst_load = 0;     ///< The most that it ships in any single failure.
  double worst_asked = 0;    ///< The most that it is asked for then, which can pass its capacity.
  double down_share = 0;     ///< The share of the sampled periods in which it had no capacity.
  /// The mean extra cost of the demand that it is primary for. These sum to the mean cost less
  /// `normal_cost` for each period.
  double mean_loss = 0;
  /// That extra cost in the worst trials, by `risk_levels`. These sum to CVaR less the normal cost.
  std::vector<double> tail_loss;
  double failure_factor = 1;  ///< Of its size.
  double outlay = 0;          ///< What building it costs once; see `Scenario::outlay`.
  double capital_charge = 0;  ///< The part of `fixed_cost` that pays off buildings and land.
  bool operator==(const WarehouseRow&) const = default;
};

/// One `Assignment` of the design. `branch` is a position in `Results::branches`. `primary` and
/// `backup` are positions in `Results::warehouses`, not in `sites`.
struct AssignmentRow {
  std::size_t branch = 0;
  std::string product;  ///< Empty where the scenario names none.
  std::size_t primary = 0;
  std::optional<std::size_t> backup;
  double share = 1;
  double quantity = 0;                  ///< Per period, with `share` applied.
  std::optional<double> distance = {};  ///< From the primary, where it is known.
  std::optional<double> backup_distance = {};
  bool operator==(const AssignmentRow&) const = default;
};

/// How the design was found.
struct SolverRecord {
  std::string method;  ///< Such as "exact".
  std::string goal;    ///< What `objective` measures, such as "formula cost".
  std::string status;  ///< Such as "optimal" or "heuristic".
  std::optional<double> objective;
  std::optional<double> bound;
  std::optional<double> gap;
  /// What narrows the designs that the bound holds for, such as "keep n-1"; empty if nothing does.
  std::string conditions = {};
  double risk_weight = 0;
  std::optional<double> max_shortage_probability = {};
  /// The figures of the design with the least objective, if one with rarer shortages replaced it.
  std::optional<double> least_objective = {};
  std::optional<double> least_shortage_probability = {};
  bool operator==(const SolverRecord&) const = default;
};

/// One input of a run. Shards, MPI ranks and checkpoints of the same run must agree on its value.
struct RunInput {
  std::string name;
  std::string value;  ///< The value, or a digest of it.
  bool operator==(const RunInput&) const = default;
};

/// The cost and unserved units of each of a range of trials, from trial number `first` on.
struct TrialRows {
  std::uint64_t first = 0;
  std::vector<double> cost;
  std::vector<double> unserved;
  bool operator==(const TrialRows&) const = default;
};

struct Results {
  std::string version;                 ///< Of the program that simulated.
  std::string label;                   ///< The caller's name for the design; may be empty.
  std::optional<SolverRecord> solver;  ///< The caller's to fill.

  std::string scenario_name;
  std::optional<double> period_days;
  double total_demand = 0;  ///< Per period.
  std::vector<SiteRow> sites;
  std::vector<BranchRow> branches;
  std::vector<WarehouseRow> warehouses;
  std::vector<AssignmentRow> assignments;

  Options options;
  std::vector<std::string> assumptions;  ///< Values that were defaulted or drawn, as sentences.
  std::vector<std::string> violations;   ///< The model's rules that the design breaks.
  std::vector<std::string> warnings;     ///< About the statistics.

  FormulaCost formula;     ///< Per period.
  double normal_cost = 0;  ///< Of a period with nothing down.
  Validation validation;
  CostGap gap;

  Summary summary;
  Distribution distribution;
  std::vector<ConvergencePoint> convergence;  ///< Ascending; the last is the summary's.
  std::optional<ExactFigures> exact;          ///< Where states can be enumerated.
  std::optional<ProbabilityDraws> probability_draws;
  std::vector<StressEvent> stress;  ///< Every single failure, the most expensive first.

  std::vector<RunInput> inputs;
  std::vector<std::uint64_t> shard_tally;  ///< What `merge` needs; empty for a whole run.
  TrialRows kept;                          ///< `read_results` leaves these in the file.

  std::optional<NetworkFacts> network = {};  ///< Absent from the files of the first release.
  double switch_days = 0;
  std::optional<SensitivityFigures> sensitivity = {};  ///< The caller's to fill.

  DesignRole role = DesignRole::none;  ///< The caller's to fill; see `role_of`.
  /// `assumptions` and the network's warnings with their kinds, and what a study adds to them.
  std::vector<Notice> notices = {};
  std::optional<Reconciliation> reconciliation = {};

  double failure_probability(const WarehouseRow& warehouse) const {
    return sites[warehouse.site].failure_probability * warehouse.failure_factor;
  }
  const std::string& warehouse_name(std::size_t warehouse) const {
    return sites[warehouses[warehouse].site].name;
  }
  /// The sampled mean per period, minus the formula cost and `gap`. It consists of sampling error
  /// and the effect of another policy, hazards, varying demand or probability draws.
  double remainder() const {
    return summary.mean / static_cast<double>(options.periods) - formula.total() - gap.total();
  }
};

/// The role that `results.label` names, or else `results.role`. Older callers set only the label.
DesignRole role_of(const Results& results);
/// All the results' notices, the most severe first. They include the assumptions and network
/// warnings that older result files hold only as text.
std::vector<Notice> notices_of(const Results& results);

}  // namespace redoubt::simulate
