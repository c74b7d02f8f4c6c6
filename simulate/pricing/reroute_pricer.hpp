#pragma once

#include <vector>

#include "simulate/pricing/pooled_pricer.hpp"

namespace redoubt::simulate {

/// The `reroute` policy: one transport problem for each period.
class ReroutePricer final : public Pricer {
 public:
  explicit ReroutePricer(const Model& model);

  void price(std::span<const Outage> outages, Outcome& outcome) override;
  void load_demand(const DemandTile& tile) override;
  void choose_demand(std::size_t column) override;

 private:
  void keep_backup_plan_unless_costlier(std::span<const Outage> outages, Outcome& outcome);

  const Model& model_;
  IndexedVector<DemandId, double> mean_quantity_;
  IndexedVector<DemandId, double> quantity_;
  const DemandTile* tile_ = nullptr;
  std::vector<double> normal_cost_;  // by primary
  SparseSums shortages_;
  PooledPricer backup_;
  Outcome backup_outcome_;
};

}  // namespace redoubt::simulate
