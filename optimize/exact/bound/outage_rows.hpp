#pragma once

#include <span>
#include <vector>

#include "optimize/exact/bound/outage_knapsack.hpp"
#include "optimize/exact/prices.hpp"

namespace redoubt::optimize::exact {

/// The Lagrangian's constraints for outages: while a site is down, its demand must fit into the
/// backups' spare capacity. docs/internals/exact-method.md derives them, and
/// docs/internals/realized-search.md their form for the realized cost.
///
/// A primary f pays a fee for backup at its probability levels (see kernels.hpp), and on top a
/// surcharge tau_if on each unit of demand i. Any other warehouse may earn the surcharge, less the
/// part of its own cost p_f c_i that the fee does not cover, but only within its spare capacity.
/// Each outage may use all the spare capacity. Surcharges exist only in cells, which are the blocks
/// of demand that a site has been seen to serve. A hardened size has cells of its own.
class OutageRows {
 public:
  /// Each entry of `cells` encodes a cell as risk * `problem.blocks()` + block.
  OutageRows(const FlatProblem& problem, std::span<const int> cells);

  std::vector<int> cells() const;
  std::size_t multipliers() const { return cells_.size() * block_size; }

  /// Stores the fees and surcharges for these multipliers. Where demand may go short, `tau` is
  /// first lowered so that no unit pays more for a backup than going short would cost.
  void prepare(const double* mu, double* tau);
  /// Lists the cells where the site could earn anything, and returns how many they are.
  int find_cells(int site);
  /// Adds the surcharges to the candidate's view. Its backup roles then pay nothing for capacity.
  void add_surcharges(CandidateView& view, int candidate) const;
  /// What the candidate earns in outages, at its last prices of spare capacity.
  double earnings(int candidate, const CandidateView& view) const;

  /// Solves the candidate's OutageKnapsack. Calls for different candidates may run in parallel.
  Packing solve_knapsack(int candidate, const CandidateView& view, std::span<Item> primaries,
                         OutageKnapsack::Scratch& scratch, std::int64_t& work) {
    return knapsacks_[candidate].solve(problem_, problem_.candidates[candidate],
                                       outage_view(candidate, view), primaries, scratch, work);
  }
  /// Appends the prices of spare capacity among the warehouses of `set`.
  void list_prices(const WarehouseSet& set, std::vector<OutagePrice>& prices) const;

  /// Adds the candidate's part to the residuals of mu and tau. Tau's residuals start at
  /// `first_surcharge`. If the candidate serves a block without a cell, both cell and residuals are
  /// added.
  void add_residuals(int candidate, std::span<const Item> primaries, Packing packing,
                     std::size_t first_surcharge, Doubles& residuals);
  /// Corrects the residuals of mu: where going short costs no more than a backup, a missing backup
  /// counts as supplied. Call it after all calls of `add_residuals`.
  void allow_shortages(std::size_t first_surcharge, Doubles& residuals) const;

 private:
  void add_cell(int risk, int block);
  OutageView outage_view(int candidate, const CandidateView& view) const;
  void subtract_from_levels(int risk, int demand, double share, Doubles& residuals) const;

  const FlatProblem& problem_;
  std::vector<SurchargeCell> cells_;
  std::vector<int> cell_at_;               // by risk and block: its position + 1, or 0
  std::vector<int> order_;                 // of the cells, by site
  std::vector<std::vector<int>> near_;     // by site, in that order
  Doubles surcharges_;                     // a block of zeros, then tau
  Doubles payments_;                       // laid out as tau: the fee and the surcharge
  std::vector<OutageKnapsack> knapsacks_;  // by candidate
};

}  // namespace redoubt::optimize::exact
