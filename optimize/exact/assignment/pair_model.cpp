#include "optimize/exact/assignment/pair_model.hpp"

#include "common/assertion.hpp"

namespace redoubt::optimize::exact {

PairModel::PairModel(const FlatProblem& problem, WarehouseSet warehouses)
    : problem_(&problem),
      warehouses_(std::move(warehouses)),
      count_(static_cast<int>(warehouses_.size()) + (problem.is_realized() ? 1 : 0)),
      shipping_(std::size_t(problem.demands) * count_) {
  for (int k = 0; k < count_; ++k) primary_of_.insert(primary_of_.end(), count_, k);
  for (int k = 0; k < std::ssize(warehouses_); ++k) {
    REDOUBT_ASSERT(k == 0 ||
                   problem.options[warehouses_[k - 1]].site < problem.options[warehouses_[k]].site);
    const FlatOption& option = problem.options[warehouses_[k]];
    fixed_cost_ += option.fixed_cost;
    const double down = problem.sites[option.site].down;
    probability_.push_back(
        problem.is_realized()
            ? std::min(problem.tuning.assignment.guide_risk * down, (1 + down) / 2)
            : down);
    limits_.push_back(option.capacity);
    const double* transport = problem.transport(option.site);
    const double* operating = problem.operating(option);
    for (int i = 0; i < problem.demands; ++i) {
      shipping_[std::size_t(i) * count_ + k] = transport[i] + operating[i];
    }
  }
  if (problem.is_realized()) {
    probability_.push_back(0);
    limits_.push_back(2 * problem.total_quantity);
    for (int i = 0; i < problem.demands; ++i)
      shipping_[std::size_t(i + 1) * count_ - 1] = problem.shortage[i];
  }
  if (!problem.has_outages()) return;
  limits_.resize(count_ + pairs());
  for (Pair pair = 0; pair < pairs(); ++pair) limits_[count_ + pair] = limits_[backup(pair)];
}

void PairModel::price_pairs(const std::vector<double>& row_values,
                            std::vector<double>& pair_values) const {
  pair_values.resize(pairs());
  for (int own = 0; own < count_; ++own) {
    double* values = &pair_values[own * count_];
    double as_primary = row_values[own];
    if (problem_->has_outages()) {
      for (int down = 0; down < count_; ++down) {
        if (down != own) as_primary += row_values[(down + 1) * count_ + own];
      }
    }
    for (int other = 0; other < count_; ++other) {
      values[other] = as_primary + probability_[own] * row_values[other];
    }
    if (problem_->has_outages()) {
      const double* while_down = &row_values[(own + 1) * count_];
      for (int other = 0; other < count_; ++other) values[other] += while_down[other];
    }
  }
}

void PairModel::load_rows(const std::vector<double>& pair_quantities,
                          std::vector<double>& loads) const {
  loads.assign(rows(), 0.0);
  for (int own = 0; own < count_; ++own) {
    const double* quantities = &pair_quantities[own * count_];
    double own_load = 0;
    for (int other = 0; other < count_; ++other) {
      own_load += quantities[other];
      loads[other] += probability_[own] * quantities[other];
    }
    loads[own] += own_load;
    if (!problem_->has_outages()) continue;
    for (int other = 0; other < count_; ++other) {
      if (other == own) continue;
      loads[(own + 1) * count_ + other] += quantities[other];
      loads[(other + 1) * count_ + own] += own_load;
    }
  }
}

std::vector<double> PairModel::row_prices(const Prices& prices) const {
  std::vector<double> by_row(rows(), 0.0);
  std::vector<int> position(problem_->sites.size(), -1);
  for (int k = 0; k < std::ssize(warehouses_); ++k) {
    by_row[k] = prices.capacity[warehouses_[k]];
    position[problem_->options[warehouses_[k]].site] = k;
  }
  for (const auto [down, site, price] : prices.outages) {
    if (position[down] < 0 || position[site] < 0) continue;
    by_row[(position[down] + 1) * count_ + position[site]] = price;
    double& rest = by_row[position[site]];
    rest = rest > price * (1 + tolerance::fraction) ? rest - price : 0;
  }
  return by_row;
}

void PairModel::update(Prices& prices, const std::vector<double>& row_prices) const {
  const auto site_of = [&](int k) { return problem_->options[warehouses_[k]].site; };
  prices.outages.clear();
  for (const int option : warehouses_) prices.capacity[option] = 0;
  for (int row = 0; row < rows(); ++row) {
    if (row % count_ == std::ssize(warehouses_) || row / count_ > std::ssize(warehouses_)) continue;
    prices.capacity[warehouses_[row % count_]] += row_prices[row];
    if (row >= count_ && row_prices[row] > 0)
      prices.outages.push_back({site_of(row / count_ - 1), site_of(row % count_), row_prices[row]});
  }
}

bool PairModel::fits(const std::vector<Share>& shares) const {
  std::vector<double> quantities(pairs(), 0.0);
  for (const Share& part : shares)
    quantities[part.pair] += part.share * problem_->quantity[part.demand];
  std::vector<double> loads;
  load_rows(quantities, loads);
  for (int row = 0; row < rows(); ++row) {
    if (loads[row] > limits_[row] * (1 + tolerance::load)) return false;
  }
  return true;
}

Solution PairModel::solution(std::vector<Share> shares) const {
  double cost = fixed_cost_;
  for (const Share& part : shares) {
    REDOUBT_ASSERT(primary(part.pair) != backup(part.pair) &&
                   is_lane(shipping(part.demand)[backup(part.pair)]));
    cost += part.share * problem_->quantity[part.demand] * unit_cost(part.demand, part.pair);
  }
  return {warehouses_, std::move(shares), cost};
}

}  // namespace redoubt::optimize::exact
