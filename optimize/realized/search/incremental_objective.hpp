#pragma once

#include <memory>
#include <vector>

#include "optimize/realized/search/goal_tracker.hpp"

namespace redoubt::optimize::realized {

/// Holds the loads of fixed warehouses, and the value that the search minimizes: the goal, plus a
/// penalty on excess load. That is load which breaks the capacity rule, a minimum throughput, a
/// service level or the ShortageTarget. `w`, `v` and the members of a Pair index `warehouses`.
class IncrementalObjective {
 public:
  /// `detail` is passed to the GoalTracker.
  IncrementalObjective(const Instance& instance, const std::vector<Warehouse>& warehouses,
                       std::size_t detail);
  IncrementalObjective(const IncrementalObjective&) = delete;

  /// The transport and operating cost per unit from warehouse `w`; unlimited without a lane.
  double unit_cost(const DemandPart& part, int w) const {
    return instance_.transport(part, sites_[w]) + operating_[w][part.product.value()];
  }

  Roles roles(const DemandPart& part, int w) const { return instance_.roles(part, sites_[w]); }

  // Adds the part to the loads of the primary and backup in `pair`, or with `sign` -1 removes it.
  void update(const DemandPart& part, Pair pair, int sign);
  /// Like `update`, but for the primary `w` alone. A unit that `w` fails to ship costs `fallback`.
  void update_primary(const DemandPart& part, int w, double fallback, int sign);

  /// The value, if only the warehouses in `first` and `second` have changed since the last commit.
  double price(Pair first, Pair second = {}) { return reprice(first, second, false); }
  /// Accepts the changes to the loads of the warehouses in `first` and `second`.
  void commit(Pair first, Pair second = {}) { reprice(first, second, true); }
  /// Accepts the changes to all loads, and calls `update_weights`.
  void commit_all();
  /// Brings `both_down` up to date.
  void update_weights();

  double value() const {
    return cost_ + penalty_ * (excess_ + global_excess_) + shortage_penalty * shortage_probability_;
  }
  /// Whether both objectives have the same cost and excess load, apart from rounding errors.
  /// `cost_scale` is the magnitude of the costs that were summed.
  bool agrees_with(const IncrementalObjective& other, double cost_scale) const;
  const WarehouseLoad& load(int w) const { return loads_[w]; }
  bool feasible() const;
  /// Whether warehouse `w` has excess load, or the plan breaks a service level or ShortageTarget.
  bool breaks_rule(int w) const { return terms_[w].excess > 0 || global_excess_ > 0; }
  /// The most that `quantity` more load could cut the penalty for `w`'s minimum throughput.
  double max_penalty_drop(int w, double quantity) const {
    return penalty_ * std::clamp(loads_[w].min_throughput - loads_[w].own, 0.0, quantity);
  }
  /// The weight in the value of `w` and `v` both being down, where `v` may equal `w`. For the
  /// realized mean, the weight is the probability.
  double both_down(int w, int v) const {
    const double by_formula = w == v ? loads_[w].failure_probability : 0;
    const double real = both_down_[w * loads_.size() + v];
    return real + instance_.formula_weight * (by_formula - real);
  }
  double work() const { return tracker_->work; }
  void count_work(double work) { tracker_->work += work; }
  /// Sets the penalty on a unit of excess load, in units of `Instance::unit_scale`.
  void set_penalty(double penalty) { penalty_ = penalty * instance_.unit_scale; }

  /// The shortage probability, if the instance has a ShortageTarget. Otherwise an estimate: the sum
  /// of the primaries' failure probabilities, once for each backup that lacks room for their
  /// demand.
  double shortage_probability() const { return shortage_probability_; }
  /// The value includes this factor times `shortage_probability`.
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
  /// These return the value after changes to the given warehouses, and with `commit` store it.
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
