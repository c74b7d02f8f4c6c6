#include "simulate/pricing/pricer.hpp"

namespace redoubt::simulate {
namespace {

/// Prices the `reroute` policy, by solving a transportation problem for each period.
class ReroutePricer final : public Pricer {
 public:
  explicit ReroutePricer(const Model& model) : model_(model) {
    Outcome normal;
    price({}, normal);
    for (const auto [warehouse, cost] : normal.losses) normal_cost_[warehouse] = cost;
  }

  void price(std::span<const Outage> outages, Outcome& outcome) override {
    outcome.cost = model_.fixed_cost;
    outcome.unserved = 0;
    outcome.shortages.clear();
    IndexedVector<DemandId, double> demand_cost(quantity_.size(), 0.0);
    for (const Flow& flow :
         replan(model_, quantity_, availability_of(outages, model_.warehouses()))) {
      demand_cost[flow.demand] += flow.quantity * flow.unit_cost;
      outcome.cost += flow.quantity * flow.unit_cost;
      if (flow.warehouse) continue;
      const std::size_t branch = model_.branch_of(flow.demand);
      const double units = flow.quantity * model_.problem.units(flow.demand);
      outcome.unserved += units;
      shortages_.add(outcome.shortages, branch, units / model_.branch_demand[branch]);
    }

    outcome.losses.resize(model_.warehouses());
    for (std::size_t w = 0; w < normal_cost_.size(); ++w) outcome.losses[w] = {w, -normal_cost_[w]};
    for (const Route& route : model_.network.routes) {
      outcome.losses[route.primary].amount +=
          demand_cost[route.demand] *
          (route.quantity * route.capacity_use / mean_quantity_[route.demand]);
    }
    keep_backup_plan_unless_costlier(outages, outcome);
  }

 private:
  void load_demand(const DemandTile& tile) override {
    tile_ = &tile;
    backup_->load_demand(tile);
  }

  void choose_demand(std::size_t column) override {
    for (const DemandId demand : quantity_.ids()) {
      if (!model_.options.demand_history) {
        quantity_[demand] =
            mean_quantity_[demand] * tile_->multiple(model_.branch_of(demand), column);
      } else if (mean_quantity_[demand] > 0) {
        const Scenario& scenario = model_.scenario;
        quantity_[demand] =
            mean_quantity_[demand] / scenario.demands()[demand].quantity *
            scenario.provenance().history.value().quantity(demand, tile_->history_period(column));
      }
    }
    backup_->choose_demand(column);
  }

  /// Replaces `outcome`'s cost and shortages by the `backup` policy's if that costs no more. Its
  /// plan is feasible too, so rounding must not make rerouting look worse.
  void keep_backup_plan_unless_costlier(std::span<const Outage> outages, Outcome& outcome) {
    backup_->price(outages, backup_outcome_);
    if (backup_outcome_.cost > outcome.cost) return;
    outcome.cost = backup_outcome_.cost;
    outcome.unserved = backup_outcome_.unserved;
    outcome.shortages = backup_outcome_.shortages;
  }

  const Model& model_;
  IndexedVector<DemandId, double> mean_quantity_ = routed_demand(model_);
  IndexedVector<DemandId, double> quantity_ = mean_quantity_;
  const DemandTile* tile_ = nullptr;
  std::vector<double> normal_cost_ = std::vector<double>(model_.warehouses());  // by primary
  SparseSums shortages_{model_.groups};
  std::unique_ptr<Pricer> backup_ = make_pooled_pricer(model_, Policy::backup);
  Outcome backup_outcome_;
};

}  // namespace

std::unique_ptr<Pricer> make_pricer(const Model& model) {
  if (model.options.policy == Policy::reroute) return std::make_unique<ReroutePricer>(model);
  return make_pooled_pricer(model, model.options.policy);
}

std::size_t affordable_states(const Model& model) {
  if (model.options.policy != Policy::reroute) return 2'000'000;
  std::size_t arcs = 100;
  for (const auto& shippers : model.shippers) arcs += shippers.size() + 1;
  return std::max<std::size_t>(1, 10'000'000 / arcs);
}

}  // namespace redoubt::simulate
