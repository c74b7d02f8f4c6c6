#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

// The statistical parts of a result. Costs are for one trial, which is `Options::periods` periods,
// unless they are said to be per period. Intervals are at 95% confidence.

namespace redoubt::simulate {

constexpr std::array<double, 3> risk_levels{0.95, 0.99, 0.999};
/// A 95% confidence interval reaches this many standard errors to either side.
constexpr double confidence_z = 1.959963984540054;

/// VaR and CVaR at one level, each with the ends of its confidence interval.
struct TailFigures {
  double level = 0;
  double var = 0;
  double var_low = 0;
  double var_high = 0;
  double cvar = 0;
  double cvar_low = 0;
  double cvar_high = 0;
  bool operator==(const TailFigures&) const = default;
};

struct Distribution {
  std::vector<double> cost;  ///< Ascending: exact values, or the mean of each bin.
  std::vector<double> probability;
  double relative_error = 0;  ///< How far a trial can lie from its `cost`; 0 for exact values.
  bool operator==(const Distribution&) const = default;
};

struct Summary {
  std::uint64_t trials = 0;
  double mean = 0;
  double std_error = 0;
  double std_dev = 0;
  double min = 0;
  double max = 0;
  std::vector<TailFigures> tails;          ///< One for each of `risk_levels`.
  double shortage_probability = 0;         ///< That a trial leaves any demand unserved.
  double period_shortage_probability = 0;  ///< That a period does.
  double mean_unserved = 0;                ///< Units in a trial.
  double fill_rate = 1;
  bool operator==(const Summary&) const = default;
};

/// Figures from enumerated failure states. They have no sampling error, so `summary.trials` is 0
/// and intervals have no width. Where states are left out, they describe the listed ones alone.
struct ExactFigures {
  std::uint64_t states = 0;
  double probability_left_out = 0;
  Summary summary;
  Distribution distribution;
  bool complete() const { return probability_left_out <= 1e-9; }
  bool operator==(const ExactFigures&) const = default;
};

/// The estimated mean cost after a run's first `trials` trials.
struct ConvergencePoint {
  std::uint64_t trials = 0;
  double mean = 0;
  double std_error = 0;
  bool operator==(const ConvergencePoint&) const = default;
};

/// One term of the formula against its sample mean under the `paper` policy, per period.
struct Check {
  std::string name;      ///< Such as "backup_transport", "total" or "load Toronto".
  std::string equation;  ///< Such as "(8)".
  double expected = 0;
  double observed = 0;
  double std_error = 0;
  double z = 0;  ///< Infinite where a term without variance differs.
  bool passed = true;
  std::optional<std::size_t> warehouse = {};  ///< Whose load it checks; nothing for a cost.
  bool operator==(const Check&) const = default;
};

struct Validation {
  bool passed = true;
  std::uint64_t trials = 0;
  std::vector<Check> checks;
  bool operator==(const Validation&) const = default;
};

/// By how much a period's mean cost under the `backup` policy exceeds the formula cost, by cause,
/// without hazards or varying demand. This is not the optimality gap of the glossary.
struct CostGap {
  double backup_down = 0;   ///< The backup was down too.
  double backup_full = 0;   ///< The backup was up, but had no room.
  double no_backup = 0;     ///< The design names no backup, though it is required to.
  double primary_full = 0;  ///< A primary has more demand than capacity even when up.
  bool exact = false;       ///< Enumerated rather than sampled.
  double total() const { return backup_down + backup_full + no_backup + primary_full; }
  bool operator==(const CostGap&) const = default;
};

inline constexpr std::array gap_causes{&CostGap::backup_down, &CostGap::backup_full,
                                       &CostGap::no_backup, &CostGap::primary_full};

/// One random setting of all sites' failure probabilities, and the results of the trials under it.
struct ProbabilityDraw {
  std::vector<double> failure_probability;  ///< By warehouse.
  std::uint64_t trials = 0;
  double mean = 0;          ///< Of those trials, under the run's options.
  double formula_cost = 0;  ///< Per period, at these probabilities.
  double paper_mean = 0;    ///< The sampled mean per period under the `paper` policy.
  double z = 0;
  bool passed = true;
  bool operator==(const ProbabilityDraw&) const = default;
};

struct ProbabilityDraws {
  double min = 0;  ///< The range that the failure probabilities are drawn from.
  double max = 0;
  /// The spread of the expected cost over draws, with the trials' own noise taken out.
  double expected_cost_std_dev = 0;
  double variance_share = 0;  ///< Its square, as a share of the variance of a trial's cost.
  bool passed = true;         ///< The formula held at every draw.
  std::vector<ProbabilityDraw> draws;
  bool operator==(const ProbabilityDraws&) const = default;
};

/// Demand that another warehouse ships than normally. Indices are positions, as in results.hpp.
struct Move {
  std::size_t branch = 0;
  std::size_t from = 0;  ///< A warehouse.
  std::size_t to = 0;    ///< A warehouse.
  double quantity = 0;
  bool operator==(const Move&) const = default;
};

struct Shortage {
  std::size_t branch = 0;
  double quantity = 0;
  bool operator==(const Shortage&) const = default;
};

/// A working warehouse that is asked for more than it can ship, in units of capacity.
struct Overload {
  std::size_t warehouse = 0;
  double asked = 0;
  double available = 0;
  bool operator==(const Overload&) const = default;
};

/// How far one period's units travel from their warehouses, in the scenario's unit of distance.
struct Delivery {
  std::optional<double> mean;  ///< Over the units whose distance is known.
  std::optional<double> longest;
  /// The share of all demanded units in each band of distance (`NetworkFacts::bands`), and then the
  /// share beyond the last band.
  std::vector<double> shares;
  double unknown = 0;  ///< The share whose distance is not known. The rest is unserved.
  bool operator==(const Delivery&) const = default;
};

/// A branch that uses up stock in a stress event. The figures are for its worst-hit product.
struct BranchStock {
  std::size_t branch = 0;
  std::optional<double> time_to_survive_days;  ///< Nothing if it never runs out.
  double stock_days_needed = 0;                ///< To last until recovery.
  bool operator==(const BranchStock&) const = default;
};

/// How long a stress event lasts, and how long the branches' stock does.
struct Endurance {
  double time_to_recover_days = 0;  ///< The longest of the failed sites and the hazard.
  /// The day on which the first demand would run out if the outages never ended; nothing if none.
  std::optional<double> time_to_survive_days;
  /// The largest shortfall that a demand builds up until recovery, in days of its usual quantity.
  double stock_days_needed = 0;
  std::vector<BranchStock> branches;  ///< The first to run out comes first.

  bool outlasts_stock() const {
    return time_to_survive_days && *time_to_survive_days < time_to_recover_days * (1 - 1e-9);
  }
  bool operator==(const Endurance&) const = default;
};

/// One period in which given warehouses fail.
struct StressEvent {
  std::vector<std::size_t> failed;  ///< Warehouses that lose some or all of their capacity.
  std::string hazard;               ///< The hazard taken as certain, if any.
  double cost = 0;                  ///< The period's whole realized cost.
  double extra_cost = 0;            ///< Over a normal period.
  double unserved = 0;
  std::size_t branches_hit = 0;  ///< Those in `moves` or `shortages`.
  std::vector<Move> moves;
  std::vector<Shortage> shortages;
  std::vector<Overload> overloads;
  Delivery delivery = {};
  std::optional<Endurance> endurance = {};  ///< Nothing without a length of period or of recovery.
  bool operator==(const StressEvent&) const = default;
};

}  // namespace redoubt::simulate
