#pragma once

#include <span>
#include <vector>

#include "optimize/exact/bound/outage_knapsack.hpp"
#include "optimize/exact/prices.hpp"

namespace redoubt::optimize::exact {

/// Outages in the Lagrangian: while a site is down, its demand must fit into what the backups' own
/// demand leaves. docs/internals/exact-method.md derives this, and
/// docs/internals/realized-search.md the realized form.
///
/// On top of the levels' fee, a primary f pays a surcharge tau_if on each unit. Any other warehouse
/// may earn that, less whatever of its cost p_f c_i the fee does not cover, but only within its
/// spare capacity. Each outage may use all of that. Surcharges exist only in cells, which are the
/// blocks of demand that a site has been seen to serve. A hardened size has cells of its own.
class OutageRows {
 public:
  /// Each of `cells` is risk * blocks + block.
  OutageRows(const FlatProblem& problem, std::span<const int> cells);

  std::vector<int> cells() const;
  std::size_t multipliers() const { return cells_.size() * block_size; }

  /// Takes up new multipliers. Where a backup may be missing, it first lowers tau until no unit
  /// pays more for a backup than it would to go short.
  void prepare(const double* mu, double* tau);
  /// Lists the cells where the site could earn anything, and returns how many they are.
  int find_cells(int site);
  /// Adds the surcharges to the candidate's view. Its backup roles then pay nothing for capacity.
  void add_surcharges(CandidateView& view, int candidate) const;
  /// What the candidate earns in outages, at its last prices of spare capacity.
  double earnings(int candidate, const CandidateView& view) const;

  /// Solves the candidate's knapsack; see OutageKnapsack. Threads may solve different ones.
  Packing solve_knapsack(int candidate, const CandidateView& view, std::span<Item> primaries,
                         OutageKnapsack::Scratch& scratch, std::int64_t& work) {
    return knapsacks_[candidate].solve(problem_, problem_.candidates[candidate],
                                       outage_view(candidate, view), primaries, scratch, work);
  }
  /// Appends the prices of spare capacity among the warehouses of `set`.
  void list_prices(const WarehouseSet& set, std::vector<OutagePrice>& prices) const;

  /// Adds the candidate's part to the residuals of mu and of tau, which start at `first_surcharge`.
  /// A new cell makes them longer.
  void add_residuals(int candidate, std::span<const Item> primaries, Packing packing,
                     std::size_t first_surcharge, Doubles& residuals);
  /// Must follow all calls of `add_residuals`. Where going short costs no more than a backup, it
  /// counts the backup as supplied.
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
