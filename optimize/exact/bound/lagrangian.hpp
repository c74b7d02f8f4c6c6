#pragma once

#include <tbb/enumerable_thread_specific.h>

#include <cstdint>
#include <optional>
#include <vector>

#include "optimize/exact/bound/capacity_cover.hpp"
#include "optimize/exact/bound/design_rows.hpp"
#include "optimize/exact/bound/kernels.hpp"
#include "optimize/exact/bound/outage_rows.hpp"
#include "optimize/knapsack.hpp"

namespace redoubt::optimize::exact {

/// The Lagrangian relaxation of the model over one domain. "Each demand has a primary", "each
/// primary has its backup" and the DesignRows are priced instead of enforced. What is left is a
/// knapsack for each candidate and a CapacityCover among them, and any multipliers >= 0 give a
/// lower bound.
///
/// The multipliers are lambda by demand, mu by level and demand (see kernels.hpp), one for each
/// service level, those of the DesignRows, and then any surcharges (see outage_rows.hpp). A
/// residual is how far a multiplier's constraint is from being met: as a share of the demand, in
/// units, or as a count.
class Lagrangian {
 public:
  /// `capacity_prices` are a starting guess, by candidate. With minimum throughputs, a negative one
  /// is a bonus for reaching the minimum. Outages are priced only if `cells` is given. It lists the
  /// blocks of demand on which each site pays surcharges, as OutageRows encodes them.
  Lagrangian(const FlatProblem& problem, const Domain& domain,
             const std::optional<std::vector<int>>& cells, std::vector<double> capacity_prices);

  bool possible() const { return cover_.possible(); }
  const DesignRows& design_rows() const { return design_rows_; }
  std::size_t first_surcharge() const { return first_surcharge_; }

  /// Returns the bound, which may fall short of the relaxation's true value by about `accuracy`,
  /// and writes the residuals. Multipliers that exceed the cost of going short are lowered. New
  /// surcharges may make `residuals` longer than `multipliers`; the next call needs that length.
  double evaluate(Doubles& multipliers, double accuracy, Doubles& residuals);
  /// Leaves out the candidates whose building would raise the last evaluation by more than `margin`
  /// per unit of their capacity. Evaluations are then faster, but not bounds until `activate_all`.
  void deactivate(double margin);
  void activate_all();
  bool has_inactive() const { return active_ != domain_.allowed; }
  /// The bound with every knapsack solved, and the bounds with each candidate built or site closed.
  std::pair<double, ProbingBounds> probe(Doubles& multipliers);

  /// The warehouses of the last evaluation.
  const WarehouseSet& picked() const { return picked_; }
  /// The prices of capacity, spare capacity and service. Call `probe` first.
  Prices prices() const;
  const std::optional<OutageRows>& outages() const { return outages_; }
  std::int64_t work() const { return work_; }

 private:
  /// A candidate's knapsack: the demands that it takes as primary.
  struct Load {
    std::vector<Item> items;
    Packing packing;
    double backup_load = 0;
    bool fresh = false;  ///< whether it was solved at the present multipliers
    double rise = 0;     // of its value above the estimate
    std::int64_t work = 0;
  };
  /// What one thread needs to solve knapsacks.
  struct Scratch {
    Doubles thresholds;
    Doubles lambda;  // less one site's charges for service
    BinaryKnapsack packer;
    OutageKnapsack::Scratch outages;
  };

  void list_live_sites();
  void price_service(const Doubles& multipliers);
  void charge_for_service(CandidateView& view, int site);
  void estimate_all(Doubles& multipliers);
  void estimate_site(int site, const Doubles& multipliers);
  CandidateView view_of(int candidate, const Doubles& multipliers) const;
  double value_at_prices(int candidate, const CandidateView& view) const;
  double solve_knapsacks(const std::vector<int>& candidates, const Doubles& multipliers);
  void solve_knapsack(int candidate, const Doubles& multipliers, Scratch& scratch);
  std::span<Item> list_primaries(int candidate, const CandidateView& view, double price,
                                 double least, Scratch& scratch);
  double meet_min_throughput(int candidate, const Doubles& multipliers, Scratch& scratch);
  void write_residuals(const Doubles& multipliers, Doubles& residuals);
  void write_service_residuals(Doubles& residuals) const;

  const FlatProblem& problem_;
  const Domain& domain_;
  CapacityCover cover_;
  DesignRows design_rows_;
  std::optional<OutageRows> outages_;
  std::size_t first_service_, first_design_row_, first_surcharge_;
  bool in_parallel_ = false;
  bool whole_demands_;
  std::vector<char> active_;     // by candidate
  std::vector<int> live_sites_;  // those with an active candidate
  std::vector<double> service_prices_, service_penalties_;
  std::vector<int> all_blocks_;                              // where there are minimum throughputs
  std::vector<double> prices_, bonuses_, charges_, values_;  // by candidate
  std::vector<Load> loads_;                                  // by candidate
  std::vector<double> max_lambda_, max_mu_;                  // by block: the largest multipliers
  std::vector<int> blocks_, block_counts_;                   // by site: where it can earn anything
  std::vector<int> cell_counts_;                             // by site: its cells with any earnings
  tbb::enumerable_thread_specific<Scratch> scratch_;
  WarehouseSet picked_;
  double constant_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace redoubt::optimize::exact
