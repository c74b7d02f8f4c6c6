#pragma once

#include <memory>
#include <vector>

#include "optimize/realized/search/goal_tracker.hpp"

namespace redoubt::optimize::realized {

/// The pooled demand of one set of warehouses, and the search's value for it: the goal, plus a
/// penalty on each unit of load that breaks the capacity rule, a minimum throughput, a service
/// level or the target for shortages. Warehouses are positions in the set.
class IncrementalObjective {
 public:
  /// `detail` is passed to the GoalTracker.
  IncrementalObjective(const Instance& instance, const std::vector<Warehouse>& warehouses,
                       std::size_t detail);
  IncrementalObjective(const IncrementalObjective&) = delete;

  /// Unlimited where there is no lane.
  double unit_cost(const DemandPart& part, int w) const {
    return instance_.transport(part, sites_[w]) + operating_[w][part.product.value()];
  }

  Roles roles(const DemandPart& part, int w) const { return instance_.roles(part, sites_[w]); }

  // These change the loads: a `sign` of 1 adds the part, and -1 takes it out.
  void update(const DemandPart& part, Pair pair, int sign);
  /// With no backup, and `fallback` to pay for each unit that the primary does not ship.
  void update_primary(const DemandPart& part, int w, double fallback, int sign);

  /// The value, given that only warehouses of these pairs have changed since the last `commit`.
  double price(Pair first, Pair second = {}) { return reprice(first, second, false); }
  /// Accepts the changes to those warehouses.
  void commit(Pair first, Pair second = {}) { reprice(first, second, true); }
  void commit_all();
  /// Brings `both_down` up to date.
  void update_weights();

  double value() const {
    return cost_ + penalty_ * (excess_ + global_excess_) + shortage_penalty * shortage_probability_;
  }
  /// Whether the cost agrees with the other's within a rounding error on sums of `cost_scale`, and
  /// the excess load likewise.
  bool agrees_with(const IncrementalObjective& other, double cost_scale) const;
  const WarehouseLoad& load(int w) const { return loads_[w]; }
  bool feasible() const;
  /// Whether a rule is broken that moving this warehouse's parts might satisfy.
  bool breaks_rule(int w) const { return terms_[w].excess > 0 || global_excess_ > 0; }
  /// How far the penalty for its minimum throughput could fall if it had `quantity` more.
  double max_penalty_drop(int w, double quantity) const {
    return penalty_ * std::clamp(loads_[w].min_throughput - loads_[w].own, 0.0, quantity);
  }
  /// The weight that the value gives to both warehouses being down, or to one if `w` is `v`.
  double both_down(int w, int v) const {
    const double by_formula = w == v ? loads_[w].failure_probability : 0;
    const double real = both_down_[w * loads_.size() + v];
    return real + instance_.formula_weight * (by_formula - real);
  }
  double work() const { return tracker_->work; }
  void count_work(double work) { tracker_->work += work; }
  /// Sets the penalty on a unit of excess load, in units of `Instance::unit_scale`.
  void set_penalty(double penalty) { penalty_ = penalty * instance_.unit_scale; }

  /// With a target for shortages, the chance of any. Otherwise the sum of the chances that a
  /// primary fails and one of its backups lacks room.
  double shortage_probability() const { return shortage_probability_; }
  /// What the value charges for that, on top of the goal.
  double shortage_penalty = 0;

 private:
  /// One warehouse's terms of the formula cost, the excess load and the chance of a shortage.
  struct WarehouseTerms {
    double cost = 0;
    double excess = 0;
    double shortage_probability = 0;
  };

  WarehouseTerms terms_of(const WarehouseLoad& load) const;
  /// The violation of the limits on the whole plan, as a load: the service levels and the target
  /// for shortages.
  double global_excess(double cost, double shortage_probability) const;
  double reprice(Pair first, Pair second, bool commit);
  double reprice(std::span<const int> changed, bool commit);
  /// The fixed cost, plus the instance's mix of the formula cost and the goal.
  double blend(double formula, double realized) const {
    return fixed_ + realized + instance_.formula_weight * (formula - realized);
  }

  const Instance& instance_;
  std::vector<int> sites_;
  std::vector<const double*> operating_;  // by product
  std::vector<WarehouseLoad> loads_;
  std::unique_ptr<GoalTracker> tracker_;
  std::vector<WarehouseTerms> terms_;
  std::vector<double> both_down_;
  double penalty_ = 0;
  double fixed_ = 0;
  double formula_ = 0;
  double excess_ = 0;
  std::vector<double> far_units_;  // by service level
  double global_excess_ = 0;       // see `global_excess`
  double shortage_probability_ = 0;
  double cost_ = 0;
};

}  // namespace redoubt::optimize::realized
