#include "optimize/realized/search/improve.hpp"

#include <map>
#include <set>

#include "optimize/mip/solver.hpp"

namespace redoubt::optimize::realized {
namespace {

/// Quantities are in average parcels, and costs in what an average parcel costs.
class Reassigner {
 public:
  Reassigner(Allocation& allocation, std::size_t whole_parcels)
      : allocation_(allocation),
        instance_(allocation.instance),
        ledger_(allocation.ledger),
        average_(instance_.problem.total_quantity() / static_cast<double>(allocation.size())),
        own_(allocation.warehouse_count()),
        feeds_(own_.size()),
        far_(instance_.problem.most_far_units.size()) {
    for (const Pair pair : allocation.pairs()) in_use_.emplace(pair.primary, pair.backup);
    for (std::size_t i = 0; i < allocation.size(); ++i) add_parcel(i, i < whole_parcels);
    for (int v = 0; v < allocation.warehouse_count(); ++v) add_warehouse(v);
    for (std::size_t level = 0; level < far_.size(); ++level) {
      model_.add_row(far_[level], mip::Sense::at_most,
                     instance_.problem.most_far_units[level] / average_);
    }
  }

  void run(const StopCheck& should_stop) {
    const mip::Outcome outcome =
        mip::solve_in_process(model_, {.relative_gap = tuning.polish.gap,
                                       .node_limit = tuning.polish.node_limit,
                                       .should_stop = should_stop});
    if (!outcome.values) return;
    std::vector<Pair> pairs = allocation_.pairs();
    std::vector<double> largest(pairs.size());
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      const auto [i, pair] = columns_[column];
      if ((*outcome.values)[column] <= largest[i]) continue;
      largest[i] = (*outcome.values)[column];
      pairs[i] = pair;
    }
    for (std::size_t i = 0; i < pairs.size(); ++i) allocation_.move(i, pairs[i]);
  }

 private:
  struct FeedModel {
    mip::Terms terms;
    int column = 0;  ///< Holds the sum of the terms.
    double quantity = 0;
    double saving = 0;  ///< Over `quantity`.
  };

  /// The present pair, and a near primary with a near backup, with one that it already has, or with
  /// none.
  std::vector<Pair> candidates(std::size_t i) const {
    const Pair present = allocation_.pairs()[i];
    const std::span<const int> near = allocation_.near(i);
    std::vector<Pair> pairs{present};
    const auto add = [&](Pair pair) {
      if (pair != present && allocation_.allows(instance_.parcels[i], pair)) pairs.push_back(pair);
    };
    for (std::size_t a = 0; a < near.size(); ++a) {
      if (a >= tuning.polish.nearest && near[a] != present.primary) continue;
      for (std::size_t b = 0; b < near.size(); ++b) {
        if (std::max(a, b) < tuning.polish.nearest || in_use_.contains({near[a], near[b]}))
          add({near[a], near[b]});
      }
      add({near[a], nowhere});
    }
    return pairs;
  }

  void add_parcel(std::size_t i, bool whole) {
    const Parcel& parcel = instance_.parcels[i];
    const double quantity = parcel.quantity / average_;
    mip::Terms shares;
    for (const Pair pair : candidates(i)) {
      const double down = ledger_.both_down(pair.primary, pair.primary);
      const bool backed = pair.backup != nowhere;
      const double saving =
          backed ? parcel.shortage_cost - ledger_.unit_cost(parcel, pair.backup) : 0;
      const double both = backed ? ledger_.both_down(pair.primary, pair.backup) : down;
      const double unit = (1 - down) * ledger_.unit_cost(parcel, pair.primary) +
                          down * parcel.shortage_cost - (down - both) * saving;
      const int column = model_.add_column({quantity * unit / instance_.unit_scale, 0, 1, whole});
      columns_.emplace_back(i, pair);
      shares.push_back({column, 1});
      own_[pair.primary].push_back({column, quantity});
      for (int level = 0; level < ledger_.roles(parcel, pair.primary).levels_missed; ++level)
        far_[level].push_back({column, parcel.units / average_});
      if (!backed) continue;
      FeedModel& feed = feeds_[pair.backup][pair.primary];
      feed.terms.push_back({column, quantity});
      // The parcels that it holds now decide what an overflow costs, if there are any.
      const double weight = quantity * (pair == allocation_.pairs()[i] ? 1 : 1e-6);
      feed.quantity += weight;
      feed.saving += weight * std::max(0.0, saving) / instance_.unit_scale;
    }
    model_.add_row(shares, mip::Sense::equal, 1);
  }

  int add_sum(mip::Terms terms) {
    const int sum = model_.add_column(mip::continuous());
    terms.push_back({sum, -1});
    model_.add_row(terms, mip::Sense::equal, 0);
    return sum;
  }

  /// Its minimum throughput, what overflows when one or two of its primaries are down, and (14).
  void add_warehouse(int v) {
    if (const double least = ledger_.account(v).min_throughput; least > 0)
      model_.add_row(own_[v], mip::Sense::at_least, least / average_);
    const double capacity = ledger_.account(v).capacity / average_;
    if (capacity == unlimited) return;
    const int own = add_sum(own_[v]);
    for (auto& [w, feed] : feeds_[v]) feed.column = add_sum(feed.terms);
    const auto add_overflow = [&](mip::Terms load, double cost, double most) {
      load.push_back({own, 1});
      load.push_back({model_.add_column(mip::continuous(cost, most)), -1});
      model_.add_row(load, mip::Sense::at_most, capacity);
    };
    mip::Terms expected{{own, 1}};
    for (const auto& [w, feed] : feeds_[v]) {
      expected.push_back({feed.column, ledger_.account(w).failure_probability});
      double alone = ledger_.both_down(w, w) - ledger_.both_down(w, v);
      for (const auto& [u, other] : feeds_[v]) {
        if (u == w || !in_use_.contains({u, v})) continue;
        const double both = ledger_.both_down(w, u);
        alone -= both;
        if (u < w && in_use_.contains({w, v})) continue;
        const double saving = (feed.saving + other.saving) / (feed.quantity + other.quantity);
        add_overflow({{feed.column, 1}, {other.column, 1}}, both * saving, mip::infinity);
      }
      add_overflow({{feed.column, 1}}, std::max(0.0, alone) * feed.saving / feed.quantity,
                   instance_.n_minus_1 ? 0 : mip::infinity);
    }
    model_.add_row(expected, mip::Sense::at_most, capacity);
  }

  Allocation& allocation_;
  const Instance& instance_;
  const Ledger& ledger_;
  double average_;
  std::set<std::pair<int, int>> in_use_;
  mip::LinearModel model_;
  std::vector<std::pair<std::size_t, Pair>> columns_;  // the parcels' come first
  std::vector<mip::Terms> own_;
  std::vector<std::map<int, FeedModel>> feeds_;  // by backup and primary
  std::vector<mip::Terms> far_;                  // by service level
};

}  // namespace

void reassign_all(Allocation& allocation, std::size_t whole_parcels, const StopCheck& should_stop) {
  Reassigner(allocation, whole_parcels).run(should_stop);
}

}  // namespace redoubt::optimize::realized
