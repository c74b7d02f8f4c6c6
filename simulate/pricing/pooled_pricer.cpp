#include "simulate/pricing/pricer.hpp"

namespace redoubt::simulate {
namespace {

/// Prices the `paper` and `backup` policies on pooled demand. At the mean demand, the time for a
/// period grows with its failures, and not with the branches or the warehouses.
class PooledPricer final : public Pricer {
 public:
  PooledPricer(const Model& model, Policy policy)
      : model_(model), always_ships_(policy == Policy::paper) {
    for (const Pool& pool : model.pools) totals_.push_back(pool.totals);
    add_up_warehouses();
    normal_cost_ = own_cost_;
    Outcome normal;
    price({}, normal);
    for (const auto [warehouse, loss] : normal.losses) normal_cost_[warehouse] += loss;
  }

  void price(std::span<const Outage> outages, Outcome& outcome) override {
    outcome.cost = cost_without_diversions_;
    outcome.unserved = 0;
    outcome.gap = {};
    outcome.shortages.clear();
    const bool demand_varies = tile_ != nullptr;
    outcome.losses.resize(demand_varies ? own_.size() : 0);
    for (std::size_t w = 0; w < outcome.losses.size(); ++w) {
      outcome.losses[w] = {w, own_cost_[w] - normal_cost_[w]};
    }

    diversions_.clear();
    for (const Outage& outage : outages) {
      availability_[outage.warehouse] = outage.availability;
      divert(outage.warehouse);
    }
    for (const std::size_t warehouse : overloaded_) {
      if (availability_[warehouse] == 1) divert(warehouse);
    }
    for (const auto [w, share_diverted] : diversions_) {
      const double extra = price_diversion(w, share_diverted, outcome);
      outcome.cost += extra;
      if (demand_varies) {
        outcome.losses[w].amount += extra;
      } else {
        outcome.losses.push_back({w, own_cost_[w] + extra - normal_cost_[w]});
      }
    }
    outcome.cost = std::max(0.0, outcome.cost);

    for (const Outage& outage : outages) availability_[outage.warehouse] = 1;
    for (const auto [w, share_diverted] : diversions_) {
      for (auto p = model_.first_pool[w]; p < model_.first_pool[w + 1]; ++p) {
        if (const auto backup = model_.pools[p].backup) diverted_[*backup] = 0;
      }
    }
  }

  void load_demand(const DemandTile& tile) override {
    tile_ = &tile;
    if (model_.options.demand_history) return;
    constexpr std::size_t stride = 4 * tile_periods;
    tile_totals_.resize(model_.pools.size() * stride);
    for (std::size_t p = 0; p < model_.pools.size(); ++p) {
      sum_weighted_rows(tile.matrix(), model_.pools[p].rows,
                        std::span<double, stride>(&tile_totals_[p * stride], stride));
    }
  }

  void choose_demand(std::size_t column) override {
    column_ = column;
    if (model_.options.demand_history) {
      history_period_ = &model_.history[tile_->history_period(column)];
      totals_ = history_period_->totals;
      return add_up_warehouses();
    }
    for (std::size_t p = 0; p < totals_.size(); ++p) {
      const double* sums = &tile_totals_[p * 4 * tile_periods + column];
      totals_[p] = {sums[0], sums[tile_periods], sums[2 * tile_periods], sums[3 * tile_periods],
                    sums[0]};
    }
    add_up_warehouses();
  }

 private:
  /// Sums the pools' totals by primary.
  void add_up_warehouses() {
    overloaded_.clear();
    double cost = model_.fixed_cost;
    for (std::size_t w = 0; w < own_.size(); ++w) {
      double own = 0, own_cost = 0;
      for (std::size_t p = model_.first_pool[w]; p < model_.first_pool[w + 1]; ++p) {
        own += totals_[p].quantity;
        own_cost += totals_[p].primary_cost;
      }
      own_[w] = own;
      own_cost_[w] = own_cost;
      cost += own_cost;
      if (!always_ships_ && own > model_.capacity[w]) overloaded_.push_back(w);
    }
    cost_without_diversions_ = cost;
  }

  /// Diverts to the backups what a warehouse cannot ship.
  void divert(std::size_t warehouse) {
    const double shipped = always_ships_ ? (availability_[warehouse] > 0 ? 1 : 0)
                                         : own_share(own_[warehouse], available(warehouse));
    if (shipped == 1) return;
    diversions_.push_back({warehouse, 1 - shipped});
    for (auto p = model_.first_pool[warehouse]; p < model_.first_pool[warehouse + 1]; ++p) {
      if (const auto backup = model_.pools[p].backup) {
        diverted_[*backup] += (1 - shipped) * totals_[p].quantity;
      }
    }
  }

  /// Returns the extra cost of passing `share_diverted` of the warehouse's own demand to its
  /// backups. Adds the resulting shortages to `outcome`, and their cost by cause to `outcome.gap`.
  double price_diversion(std::size_t warehouse, double share_diverted, Outcome& outcome) {
    const bool down = availability_[warehouse] == 0;
    double extra = 0;
    for (auto p = model_.first_pool[warehouse]; p < model_.first_pool[warehouse + 1]; ++p) {
      const PoolTotals& totals = totals_[p];
      const auto backup = model_.pools[p].backup;
      double served = 0;
      if (backup) {
        served =
            always_ships_ ? 1 : backup_share(own_[*backup], diverted_[*backup], available(*backup));
      }
      const double missed = share_diverted * (1 - served);
      extra += share_diverted * (served * totals.backup_cost - totals.primary_cost) +
               missed * totals.shortage_cost;
      if (missed == 0) continue;
      note_shortage(p, missed, outcome);
      if (!down || (!backup && model_.problem.optional_backups)) continue;  // no gap
      CostGap& gap = outcome.gap;
      double& cause = !backup ? gap.no_backup
                              : (availability_[*backup] == 0 ? gap.backup_down : gap.backup_full);
      cause += missed * (totals.shortage_cost - totals.backup_cost);
    }
    if (!down) outcome.gap.primary_full += extra;
    return extra;
  }

  /// Records that the share `missed` of the pool goes unserved.
  void note_shortage(std::size_t pool, double missed, Outcome& outcome) {
    if (history_period_ != nullptr) {
      outcome.unserved += missed * totals_[pool].units;
      for (const auto [branch, share] : history_period_->groups[pool])
        shortages_.add(outcome.shortages, branch, missed * share);
      return;
    }
    // The tile's sums are in units of capacity. Its groups are single branches.
    const bool by_branch = tile_ != nullptr && model_.weighs_units;
    if (!by_branch) outcome.unserved += missed * totals_[pool].units;
    for (const auto [group, share] : model_.pools[pool].groups) {
      const double multiple = tile_ != nullptr ? tile_->multiple(group, column_) : 1;
      shortages_.add(outcome.shortages, group, missed * share * multiple);
      if (by_branch) outcome.unserved += missed * share * multiple * model_.branch_demand[group];
    }
  }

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
  std::vector<double> own_ = std::vector<double>(model_.warehouses());
  std::vector<double> own_cost_ = std::vector<double>(model_.warehouses());
  std::vector<std::size_t> overloaded_;  // those whose own demand exceeds their full capacity
  double cost_without_diversions_ = 0;   // if every primary shipped all its demand

  // The period being priced.
  std::vector<double> availability_ = std::vector<double>(model_.warehouses(), 1.0);
  std::vector<double> diverted_ = std::vector<double>(model_.warehouses());
  std::vector<IndexedAmount> diversions_;  // the share of its own demand that each cannot ship
  SparseSums shortages_{model_.groups};
};

}  // namespace

std::unique_ptr<Pricer> make_pooled_pricer(const Model& model, Policy policy) {
  return std::make_unique<PooledPricer>(model, policy);
}

}  // namespace redoubt::simulate
