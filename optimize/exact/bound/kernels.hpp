#pragma once

#include <span>

#include "optimize/exact/flat_problem.hpp"

// The innermost loops of the Lagrangian bound: what one warehouse would earn from the demands.
//
// A unit of demand i pays its primary lambda_i. The primary in turn pays for backup at each level k
// in its mix (see ProbabilityLevels), at mu_ik per unit shipped. With c the warehouse's unit cost,
// p its failure probability, q_k the levels and y the price of its capacity, a unit earns the
// warehouse the largest of
//   as primary:            lambda_i - sum_k mix_k q_k mu_ik - (1 - p) c_i - y
//   as backup at level k:  q_k (mu_ik - c_i - y)
//   in neither role:       0

namespace redoubt::optimize::exact {

/// What the kernels need to know of one candidate and of the multipliers. Arrays are by demand.
struct CandidateView {
  const double* quantity;
  const double* transport;
  const double* backup_transport;
  const double* operating;
  const double* lambda;
  const double* mu;  ///< A row for each level, `stride` apart.
  int stride;
  int levels;
  std::array<double, max_levels> level;
  std::array<double, max_levels> mix;
  double up;                    ///< 1 - p.
  double largest_demand;        ///< The largest quantity that it can serve as primary.
  double backup_weight;         ///< 1, or 0 where backup roles pay nothing for capacity.
  std::span<const int> blocks;  ///< The first demand of each block where anything can be earned.
  /// The probability that the candidate is down when needed as a backup, so that a unit costs
  /// `shortage`. The formula takes this to be 0.
  double backup_missing;
  const double* shortage;
  double bonus;  ///< What a primary is paid towards its minimum throughput.
  /// With outages, a primary also pays surcharges. `cells` gives each block's position among them.
  const double* surcharges = nullptr;
  const int* cells = nullptr;
};

/// A cell: a block of demands on which one SiteRisk's candidates pay surcharges (outage_rows.hpp).
struct SurchargeCell {
  int site;
  int risk;
  int block;
  double failure_weight;
  double max_paid = 0;
  double max_surcharge = 0;
};

/// What a unit pays for spare capacity while one site is down: `alone`, plus `joint` times the
/// lesser of `joint_cost` and what going short would add.
struct SparePrice {
  double alone = 0;
  double joint = 0;
};

/// What the kernels need to compute one candidate's earnings while other sites are down.
struct OutageView {
  const CandidateView& candidate;
  const SurchargeCell* cells;
  std::span<const int> near;  ///< The cells where anything can be earned.
  const double* surcharges;   ///< These two have a block for each cell.
  const double* payments;
  const double* block_min_cost;
  double joint_cost;
};

/// The vectorized loops. Each sum is split into a fixed number of partial sums, so every
/// instruction set gives the same bits.
struct Kernels {
  /// The earnings over all demands at capacity price y.
  double (*earnings)(const CandidateView& view, double price);
  /// For each demand of `view.blocks` in turn, writes the capacity price below which the candidate
  /// takes the demand as primary. Returns the load of the backup roles taken at `price`.
  double (*primary_thresholds)(const CandidateView& view, double price, double* thresholds);
  /// Subtracts 1 from `residuals`, laid out as mu, for each backup role taken at `price`.
  void (*subtract_backups)(const CandidateView& view, double price, double* residuals);
  /// The earnings in outages. `prices` is indexed by the site that is down; null means no charge.
  double (*outage_earnings)(const OutageView& view, const SparePrice* prices);
  /// For each demand of `view.near` in turn, writes a unit's earnings before paying for capacity.
  void (*outage_gains)(const OutageView& view, double* gains);

  /// The sum of weights times values. `count` must be a multiple of `block_size`.
  double (*weighted_sum)(const double* weights, const double* values, int count);
  /// Raises each block's entry in `maxima` to the largest of its values.
  void (*raise_to_block_maxima)(const double* values, int blocks, double* maxima);
  /// Moves `old` towards `fresh` by the share `weight`.
  void (*blend)(double* old, const double* fresh, double weight, int size);
  /// Adds length * scale * direction to the point. No entry falls below `floor`.
  void (*take_step)(double* point, const double* scale, const double* direction, double length,
                    double floor, int size);

  /// These two fill the row `to` of CapacityCover's table from the row before, for a candidate with
  /// this `value` and `units` of capacity. `start_row` takes the better of building the candidate
  /// and paying `closed_value`. `relax_row` lowers the entries for which the candidate is better.
  void (*start_row)(const double* from, double* to, int width, int units, double value,
                    double closed_value);
  void (*relax_row)(const double* from, double* to, int width, int units, double value);
  /// The least of before[c] + after[needed - c], for c from 0 to `needed`.
  double (*join_rows)(const double* before, const double* after, int needed);
};
/// The kernels for this CPU's instruction set.
const Kernels& kernels();

}  // namespace redoubt::optimize::exact
