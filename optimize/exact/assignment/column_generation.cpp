#include "optimize/exact/assignment/column_generation.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "common/model/random.hpp"

namespace redoubt::optimize::exact {
namespace {

/// Keeps the `length` items (at most 4) with the lowest values offered, in ascending order.
class Shortlist {
 public:
  explicit Shortlist(int length) : length_(std::clamp(length, 1, 4)) {}
  double threshold() const { return size_ < length_ ? unlimited : entries_[size_ - 1].first; }
  void offer(double value, int item) {
    if (value >= threshold()) return;
    int slot = size_ < length_ ? size_++ : size_ - 1;
    for (; slot > 0 && entries_[slot - 1].first > value; --slot)
      entries_[slot] = entries_[slot - 1];
    entries_[slot] = {value, item};
  }
  auto begin() const { return entries_.begin(); }
  auto end() const { return entries_.begin() + size_; }

 private:
  std::array<std::pair<double, int>, 4> entries_;
  int length_;
  int size_ = 0;
};

/// The pricing step of column generation: searches one demand's pairs at fixed row prices. A pair's
/// priced unit cost is its unit cost plus the prices of the rows that it loads.
class PairScan {
 public:
  PairScan(const AssignmentModel& model, const std::vector<double>& prices)
      : model_(model),
        count_(model.count()),
        min_price_(model.pairs(), unlimited),
        lower_bound_(count_) {
    model.price_pairs(prices, pair_prices_);
    for (Pair pair = 0; pair < model.pairs(); ++pair) {
      if (model.primary(pair) == model.backup(pair)) continue;
      double& least = min_price_[pair - model.backup(pair)];
      least = std::min(least, pair_prices_[pair]);
    }
    constant_ = model.fixed_cost();
    for (int row = 0; row < model.rows(); ++row) constant_ -= prices[row] * model.limits()[row];
  }

  /// The part of the bound that belongs to no demand.
  double constant() const { return constant_; }

  /// Selects `demand` for the calls that follow. Returns the priced unit cost of its cheapest pair,
  /// and that pair, which is -1 if the demand has none.
  std::pair<double, Pair> select(int demand) {
    demand_ = demand;
    shipping_ = model_.as_backup(demand);
    own_shipping_ = model_.as_primary(demand);
    const double nearest = *std::min_element(shipping_, shipping_ + count_);
    const double quantity =
        model_.problem().single_sourcing ? model_.problem().quantity[demand] : 0;
    for (int own = 0; own < count_; ++own) {
      const double down = model_.failure_probability(own);
      const bool fits = quantity <= model_.limits()[own] + model_.slack(own);
      lower_bound_[own] = fits && is_lane(own_shipping_[own])
                              ? (1 - down) * own_shipping_[own] + down * nearest +
                                    min_price_[model_.first_pair(demand, own)]
                              : unlimited;
    }
    std::pair<double, Pair> best{unlimited, -1};
    const auto consider = [&](Pair pair, double cost) { best = std::min(best, {cost, pair}); };
    const int likeliest = std::ranges::min_element(lower_bound_) - lower_bound_.begin();
    if (lower_bound_[likeliest] < unlimited) for_each_backup(likeliest, consider);
    for (int own = 0; own < count_; ++own) {
      if (lower_bound_[own] < best.first && own != likeliest) for_each_backup(own, consider);
    }
    return best;
  }

  /// Adds the selected demand's pairs whose priced unit cost is at most `most`.
  void add_within(double most, std::vector<PairColumn>& columns) const {
    for (int own = 0; own < count_; ++own) {
      if (!(lower_bound_[own] <= most + tolerance::tie * std::abs(most))) continue;
      for_each_backup(own, [&](Pair pair, double cost) {
        if (cost <= most) columns.push_back(column(pair));
      });
    }
  }

  /// Adds the selected demand's best few primaries, each with its best few backups.
  void add_nearest(Pair best, std::vector<PairColumn>& columns) const {
    const Parameters::Assignment& tuning = model_.problem().tuning.assignment;
    Shortlist primaries(tuning.primaries);
    primaries.offer(-unlimited, model_.primary(best));
    for (int own = 0; own < count_; ++own) {
      if (own != model_.primary(best)) primaries.offer(lower_bound_[own], own);
    }
    for (const auto& primary : primaries) {
      Shortlist backups(model_.problem().has_outages() ? tuning.n_minus_1_backups : tuning.backups);
      for_each_backup(primary.second, [&](Pair pair, double cost) { backups.offer(cost, pair); });
      for (const auto& backup : backups) columns.push_back(column(backup.second));
    }
  }

 private:
  /// Calls visit(pair, priced unit cost) for each backup of the selected demand with primary `own`.
  /// Where the choice of backup makes no difference, only the cheapest backup is visited.
  template <class Visit>
  void for_each_backup(int own, Visit visit) const {
    const double down = model_.failure_probability(own);
    const double as_primary = (1 - down) * own_shipping_[own];
    const Pair first = model_.first_pair(demand_, own);
    const double* prices = &pair_prices_[first];
    const bool indifferent = down == 0 && !model_.problem().has_outages();
    int nearest = -1;
    for (int other = 0; other < count_; ++other) {
      if (other == own || !is_lane(shipping_[other])) continue;
      if (!indifferent) {
        visit(first + other, as_primary + down * shipping_[other] + prices[other]);
      } else if (nearest < 0 || shipping_[other] < shipping_[nearest]) {
        nearest = other;
      }
    }
    if (nearest >= 0) visit(first + nearest, as_primary + prices[nearest]);
  }

  /// The selected demand's column for the pair. Its cost is lowered by a tiny pseudo-random share,
  /// which breaks ties and keeps the simplex method's bounds valid.
  PairColumn column(Pair pair) const {
    const std::uint64_t bits = mix_bits(std::uint64_t(demand_ + 1) << 32 | std::uint64_t(pair));
    const double discount = tolerance::perturbation * uniform_from(bits);
    return {model_.unit_cost(demand_, pair) * (1 - discount), pair};
  }

  const AssignmentModel& model_;
  int count_;
  std::vector<double> pair_prices_;
  std::vector<double> min_price_;    // by a primary's first pair, over its backups
  std::vector<double> lower_bound_;  // by primary: none of its pairs is cheaper for this demand
  double constant_ = 0;
  int demand_ = 0;
  const double *own_shipping_ = nullptr, *shipping_ = nullptr;  // as primary and as backup
};

/// The columns that column generation has added so far, by demand.
class ColumnPool {
 public:
  explicit ColumnPool(const AssignmentModel& model)
      : model_(model), first_(model.problem().demands + 1) {}

  /// Adds the best few columns of each demand whose cheapest pair is not yet in the pool. Returns
  /// the bound at these prices, which is infinite if some demand has no possible pair.
  double extend(const std::vector<double>& prices) {
    PairScan scan(model_, prices);
    double bound = scan.constant();
    std::vector<PairColumn> merged;
    std::vector<PairColumn> fresh;
    merged.reserve(std::max<std::size_t>(columns_.size(), 6 * first_.size()));
    for (int i = 0; i < model_.problem().demands; ++i) {
      const auto [cost, best] = scan.select(i);
      if (best < 0) return unlimited;
      bound += cost * model_.problem().quantity[i];
      const auto begin = columns_.begin() + first_[i];
      const auto end = columns_.begin() + first_[i + 1];
      const auto is_new = [begin, end](Pair pair) {
        return std::none_of(begin, end, [pair](const PairColumn& old) { return old.pair == pair; });
      };
      first_[i] = static_cast<int>(merged.size());
      merged.insert(merged.end(), begin, end);
      if (!is_new(best)) continue;
      fresh.clear();
      scan.add_nearest(best, fresh);
      for (const PairColumn& column : fresh) {
        if (is_new(column.pair)) merged.push_back(column);
      }
    }
    first_.back() = static_cast<int>(merged.size());
    columns_.swap(merged);
    return bound;
  }

  std::size_t size() const { return columns_.size(); }

  Columns columns() const {
    Columns result(model_);
    result.columns.reserve(columns_.size());
    for (int i = 0; i < model_.problem().demands; ++i) {
      const int first = static_cast<int>(result.columns.size());
      result.columns.insert(result.columns.end(), columns_.begin() + first_[i],
                            columns_.begin() + first_[i + 1]);
      result.close_demand(model_, i, first);
    }
    return result;
  }

 private:
  const AssignmentModel& model_;
  std::vector<int> first_;
  std::vector<PairColumn> columns_;
};

}  // namespace

AssignmentLp relax_assignment(const AssignmentModel& model, std::vector<double>& prices,
                              double cutoff) {
  const std::int64_t pricing_work = 4 * std::int64_t{model.problem().demands} * model.count();
  ColumnPool pool(model);
  GubSimplex lp(model);
  AssignmentLp result{.bound = pool.extend(prices), .work = pricing_work};
  while (result.bound < cutoff) {
    const Columns columns = pool.columns();
    std::vector<double> trial = prices;
    const GubSimplex::Outcome outcome =
        lp.solve(columns, trial, cutoff * (1 + model.problem().tuning.assignment.overshoot));
    const std::size_t known = pool.size();
    const double bound = pool.extend(trial);
    result.work += pricing_work;
    const bool last = pool.size() == known;
    if (bound > result.bound || last) prices = trial;
    result.bound = std::max(result.bound, bound);
    if (!last && !model.problem().stopped()) continue;
    if (last && outcome == GubSimplex::Outcome::optimal) {
      result.outcome = outcome;
      result.shares = lp.shares();
    }
    break;
  }
  if (result.bound >= cutoff) result.outcome = GubSimplex::Outcome::cut_off;
  result.work += lp.work();
  return result;
}

std::optional<Columns> columns_within(const AssignmentModel& model,
                                      const std::vector<double>& prices, double margin) {
  PairScan scan(model, prices);
  Columns result(model);
  for (int i = 0; i < model.problem().demands; ++i) {
    const int first = static_cast<int>(result.columns.size());
    const auto [cost, best] = scan.select(i);
    if (best >= 0) scan.add_within(cost + margin / model.problem().quantity[i], result.columns);
    result.close_demand(model, i, first);
    if (result.columns.size() > model.problem().tuning.assignment.max_columns) return std::nullopt;
  }
  return result;
}

std::vector<std::pair<double, double>> cheapest_priced_costs(const AssignmentModel& model,
                                                             const std::vector<double>& prices) {
  PairScan scan(model, prices);
  std::vector<std::pair<double, double>> best;
  for (int i = 0; i < model.problem().demands; ++i) {
    const auto [cost, pair] = scan.select(i);
    best.emplace_back(cost, model.as_backup(i)[model.backup(pair)] + prices[model.backup(pair)]);
  }
  return best;
}

Columns cheapest_columns(const AssignmentModel& model, const std::vector<double>& prices) {
  ColumnPool pool(model);
  if (pool.extend(prices) < unlimited) return pool.columns();
  Columns none(model);
  none.feasible = false;
  return none;
}

}  // namespace redoubt::optimize::exact
