#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "optimize/exact/bound/kernels.hpp"
#include "optimize/knapsack.hpp"

namespace redoubt::optimize::exact {

/// One candidate's continuous knapsack where outages are priced. Each unit of its capacity goes to
/// primary demand or stays spare, and each other site's outage may use all that is spare.
class OutageKnapsack {
 public:
  /// Reusable buffers. Each thread needs its own.
  struct Scratch {
    Doubles gains;
    std::vector<Item> items;
  };

  /// Divides the capacity optimally between `primaries`, which are reordered, and the outages. Sets
  /// `prices` and `taken`, and returns the packing of `primaries`. The packing's price is at least
  /// what the outages together pay for a spare unit, as a valid bound requires.
  Packing solve(const FlatProblem& problem, const FlatCandidate& candidate, const OutageView& view,
                std::span<Item> primaries, Scratch& scratch, std::int64_t& work);

  std::vector<SparePrice> prices;  ///< By the site that is down; empty before the first `solve`.
  double joint_cost = 0;           ///< Of a spare unit that two outages want at once.
  /// The demands that the candidate serves in outages: (position among the surcharges, share).
  std::vector<std::pair<int, double>> taken;

 private:
  struct OutageDemands;
  static std::vector<OutageDemands> list_queues(const OutageView& view, Scratch& scratch);
  static std::pair<Packing, double> balance(std::span<Item> primaries,
                                            std::vector<OutageDemands>& queues, double capacity,
                                            double min_offer);
  double price_joint_outages(const FlatProblem& problem, const FlatCandidate& candidate,
                             const OutageView& view, std::vector<OutageDemands>& queues);
  double list_taken(const std::vector<OutageDemands>& queues, double spare);

  // These only steer the choice of prices.
  double usual_spare_ = -1;  // below 0 before the first time
  double usual_fill_ = 1;    // the share of spare capacity that a competing outage takes
};

}  // namespace redoubt::optimize::exact
