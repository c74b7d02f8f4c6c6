#pragma once

#include <memory>
#include <vector>

#include "optimize/realized/search/goal_tracker.hpp"

namespace redoubt::optimize::realized {

/// The pooled demand of one set of warehouses, and the search's value for it: the goal, plus a
/// penalty on each unit of load that breaks the capacity rule, a minimum throughput, a service
/// level or the aim for shortages. Warehouses are positions in the set.
class Ledger {
 public:
  /// `detail` is that of the trackers.
  Ledger(const Instance& instance, const std::vector<Warehouse>& warehouses, std::size_t detail);
  Ledger(const Ledger&) = delete;
  Ledger& operator=(const Ledger&) = delete;

  /// Unlimited where there is no lane.
  double unit_cost(const Parcel& parcel, int w) const {
    return instance_.transport(parcel, sites_[w]) + operating_[w][parcel.product.value()];
  }

  Roles roles(const Parcel& parcel, int w) const { return instance_.roles(parcel, sites_[w]); }

  // These change the accounts: a `sign` of 1 adds the parcel, and -1 takes it out.
  void book(const Parcel& parcel, Pair pair, int sign);
  /// With no backup, and `fallback` to pay for each unit that the primary does not ship.
  void book_primary(const Parcel& parcel, int w, double fallback, int sign);

  /// The value, given that only warehouses of these pairs have changed since the last `keep`.
  double price(Pair first, Pair second = {}) { return reprice(first, second, false); }
  void keep(Pair first, Pair second = {}) { reprice(first, second, true); }
  void keep_all();
  /// Brings `both_down` up to date.
  void weigh();

  double value() const {
    return cost_ + penalty_ * (excess_ + shared_excess_) + shortage_fee * short_chance_;
  }
  /// Whether the cost agrees with the other's within a rounding error on sums of `cost_scale`, and
  /// the excess load likewise.
  bool agrees_with(const Ledger& other, double cost_scale) const;
  const Account& account(int w) const { return accounts_[w]; }
  bool feasible() const;
  /// Whether a rule is broken that the parcels of this warehouse may mend.
  bool breaks_rule(int w) const { return by_formula_[w].excess > 0 || shared_excess_ > 0; }
  /// The most by which this much more of its own demand could lower the warehouse's penalty.
  double relief(int w, double quantity) const {
    return penalty_ * std::clamp(accounts_[w].min_throughput - accounts_[w].own, 0.0, quantity);
  }
  /// The weight in the value of both warehouses being down, or of one if it is named twice.
  double both_down(int w, int v) const {
    const double by_formula = w == v ? accounts_[w].failure_probability : 0;
    const double real = both_down_[w * accounts_.size() + v];
    return real + instance_.formula_weight * (by_formula - real);
  }
  double work() const { return tracker_->work; }
  void count_work(double work) { tracker_->work += work; }
  /// For a unit of excess load, in units of `Instance::unit_scale`.
  void set_penalty(double penalty) { penalty_ = penalty * instance_.unit_scale; }

  /// With an aim for shortages, the chance of any. Otherwise the sum of the chances that a primary
  /// fails and one of its backups lacks room.
  double short_chance() const { return short_chance_; }
  /// What the value charges for that, on top of the goal.
  double shortage_fee = 0;

 private:
  /// One warehouse's part in the formula cost, the excess load and the chance of a shortage.
  struct ByFormula {
    double cost = 0;
    double excess = 0;
    double short_chance = 0;
  };

  ByFormula by_formula(const Account& account) const;
  double too_far() const;
  double shared_excess(double cost, double short_chance) const;
  double reprice(Pair first, Pair second, bool keep);
  double reprice(std::span<const int> changed, bool keep);
  double blend(double formula, double realized) const {
    return fixed_ + realized + instance_.formula_weight * (formula - realized);
  }

  const Instance& instance_;
  std::vector<int> sites_;
  std::vector<const double*> operating_;  // by product
  std::vector<Account> accounts_;
  std::unique_ptr<GoalTracker> tracker_;
  std::vector<ByFormula> by_formula_;
  std::vector<double> both_down_;
  double penalty_ = 0;
  double fixed_ = 0;
  double formula_ = 0;
  double excess_ = 0;
  std::vector<double> far_units_;  // by service level
  double shared_excess_ = 0;       // over the limits on the whole plan, as a load
  double short_chance_ = 0;
  double cost_ = 0;
};

}  // namespace redoubt::optimize::realized
