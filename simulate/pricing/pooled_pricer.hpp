#pragma once

#include <vector>

#include "simulate/pricing/pricer.hpp"

namespace redoubt::simulate {

/// Prices the `paper` and `backup` policies on pooled demand. At the mean demand, the time for a
/// period grows with its failures, and not with the branches or the warehouses.
class PooledPricer final : public Pricer {
 public:
  PooledPricer(const Model& model, Policy policy);

  void price(std::span<const Outage> outages, Outcome& outcome) override;
  void load_demand(const DemandTile& tile) override;
  void choose_demand(std::size_t column) override;

 private:
  void add_up_warehouses();
  void divert(std::size_t warehouse);
  double price_diversion(std::size_t warehouse, double share_diverted, Outcome& outcome);
  void note_shortage(std::size_t pool, double missed, Outcome& outcome);
  double available(std::size_t warehouse) const {
    return available_capacity(model_.capacity[warehouse], availability_[warehouse]);
  }

  const Model& model_;
  bool always_ships_;                // the `paper` policy, which ignores capacities
  std::vector<double> normal_cost_;  // by primary, at the mean demand with nothing down

  // The chosen demand.
  const DemandTile* tile_ = nullptr;
  std::size_t column_ = 0;
  const HistoryPeriod* history_period_ = nullptr;
  std::vector<double> tile_totals_;
  std::vector<PoolTotals> totals_;
  std::vector<double> own_;
  std::vector<double> own_cost_;
  std::vector<std::size_t> overloaded_;  // those whose own demand exceeds their full capacity
  double cost_without_diversions_ = 0;   // if every primary shipped all its demand

  // The period being priced.
  std::vector<double> availability_;
  std::vector<double> diverted_;
  std::vector<IndexedAmount>
      diversions_;  // the share of its own demand that a warehouse cannot ship
  SparseSums shortages_;
};

}  // namespace redoubt::simulate
