#include "optimize/exact/assignment/assignment_model.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "common/model/assertion.hpp"

namespace redoubt::optimize::exact {

AssignmentModel::AssignmentModel(const FlatProblem& problem, WarehouseSet warehouses)
    : problem_(&problem),
      warehouses_(std::move(warehouses)),
      count_(static_cast<int>(warehouses_.size()) + (problem.may_go_short() ? 1 : 0)),
      fixed_cost_(problem.closing_costs) {
  for (int k = 0; k < std::ssize(warehouses_); ++k) {
    REDOUBT_ASSERT(k == 0 || problem.site_of(warehouses_[k - 1]) < problem.site_of(warehouses_[k]));
    const FlatCandidate& candidate = problem.candidates[warehouses_[k]];
    fixed_cost_ += candidate.fixed_cost;
    const double down = candidate.failure_weight;
    probability_.push_back(
        problem.is_realized ? std::min(problem.tuning.assignment.risk_factor * down, (1 + down) / 2)
                            : down);
    limits_.push_back(candidate.capacity);
  }
  probability_.resize(count_, 0);
  limits_.resize(count_, 2 * problem.total_quantity);
  add_shipping();
  add_kinds();
  add_rows();
}

/// Fills in the unit costs by demand and warehouse, for each role if the roles differ.
void AssignmentModel::add_shipping() {
  const FlatProblem& problem = *problem_;
  const std::size_t size = std::size_t(problem.demands) * count_;
  const bool only_backs_up = problem.may_go_short() && !problem.is_realized;  // the dummy
  primary_offset_ = !problem.primary_rows.empty() || only_backs_up ? size : 0;
  shipping_.resize(size + primary_offset_, no_lane);
  const auto fill = [&](double* cost, const double* transport, const double* operating) {
    for (int i = 0; i < problem.demands; ++i, cost += count_)
      *cost = transport[i] + (operating != nullptr ? operating[i] : 0);
  };
  for (int k = 0; k < std::ssize(warehouses_); ++k) {
    const FlatCandidate& candidate = problem.candidates[warehouses_[k]];
    const double* operating = problem.operating(candidate);
    fill(&shipping_[k], problem.backup_transport(candidate.site), operating);
    if (primary_offset_ > 0)
      fill(&shipping_[size + k], problem.primary_transport(candidate.site), operating);
  }
  if (problem.may_go_short()) fill(&shipping_[count_ - 1], problem.shortage.data(), nullptr);
  if (problem.is_realized)
    fill(&shipping_[primary_offset_ + count_ - 1], problem.shortage.data(), nullptr);
}

/// Lists the kinds that occur (see Pair), and fills the tables that encode and decode pairs.
void AssignmentModel::add_kinds() {
  const FlatServiceLevels& service = problem_->service;
  kinds_.emplace_back();
  if (service.levels() > 0) first_pairs_.resize(std::size_t(problem_->demands) * count_);
  std::vector<int> kind_of(service.levels() * service.unit_classes.size());
  for (int k = 0; k < count_ && service.levels() > 0; ++k) {
    const bool is_real = k < std::ssize(warehouses_);
    for (int i = 0; i < problem_->demands; ++i) {
      const int missed =
          is_real ? problem_->levels_missed(problem_->site_of(warehouses_[k]))[i] : 0;
      int kind = 0;
      if (missed > 0) {
        int& known = kind_of[service.unit_class[i] * service.levels() + missed - 1];
        if (known == 0) {
          known = static_cast<int>(kinds_.size());
          kinds_.push_back({missed, service.units[i]});
        }
        kind = known;
      }
      first_pairs_[std::size_t(i) * count_ + k] = (kind * count_ + k) * count_;
    }
  }
  for (std::size_t pair = 0; pair < kinds_.size() * count_ * count_; ++pair) {
    primary_of_.push_back(static_cast<int>(pair / count_ % count_));
    backup_of_.push_back(static_cast<int>(pair % count_));
  }
}

/// Adds the limits of the rows for outages, minimum throughputs and service levels.
void AssignmentModel::add_rows() {
  if (problem_->has_outages()) {
    limits_.resize(outage_row(count_, 0));
    for (int row = count_; row < rows(); ++row) limits_[row] = limits_[row - count_];
  }
  sizes_ = limits_;
  first_throughput_ = rows();
  for (int k = 0; k < count_ && problem_->has_min_throughputs; ++k) {
    sizes_.push_back(
        k < std::ssize(warehouses_) ? problem_->candidates[warehouses_[k]].min_throughput : 0);
    limits_.push_back(-sizes_.back());
    if (sizes_.back() == 0) limits_.back() = sizes_.back() = problem_->total_quantity;
  }
  first_service_ = rows();
  for (const double most : problem_->service.max_far) {
    limits_.push_back(most);
    sizes_.push_back(problem_->service.total);
  }
}

/// `coefficient` for a row of a minimum throughput or a service level.
double AssignmentModel::side_coefficient(Pair pair, int row) const {
  if (row < first_service_) return row - first_throughput_ == primary(pair) ? -1 : 0;
  const Kind& kind = kinds_[pair / (count_ * count_)];
  return row - first_service_ < kind.missed ? kind.units : 0;
}

void AssignmentModel::price_pairs(const std::vector<double>& row_values,
                                  std::vector<double>& pair_values) const {
  pair_values.resize(pairs());
  for (int own = 0; own < count_; ++own) {
    double* values = &pair_values[own * count_];
    double as_primary = row_values[own];
    if (first_throughput_ < first_service_) as_primary -= row_values[first_throughput_ + own];
    if (problem_->has_outages()) {
      for (int down = 0; down < count_; ++down) {
        if (down != own) as_primary += row_values[outage_row(down, own)];
      }
    }
    for (int other = 0; other < count_; ++other) {
      values[other] = as_primary + probability_[own] * row_values[other];
    }
    if (problem_->has_outages()) {
      const double* while_down = &row_values[outage_row(own, 0)];
      for (int other = 0; other < count_; ++other) values[other] += while_down[other];
    }
  }
  const int plain = count_ * count_;
  for (int kind = 1; kind < std::ssize(kinds_); ++kind) {
    const auto levels = row_values.begin() + first_service_;
    const double charge =
        kinds_[kind].units * std::accumulate(levels, levels + kinds_[kind].missed, 0.0);
    for (Pair pair = 0; pair < plain; ++pair)
      pair_values[kind * plain + pair] = pair_values[pair] + charge;
  }
}

void AssignmentModel::load_rows(const std::vector<double>& pair_quantities,
                                std::vector<double>& loads) const {
  loads.assign(rows(), 0.0);
  for (Pair first = 0; first < pairs(); first += count_) {
    const int own = primary(first);
    const double* quantities = &pair_quantities[first];
    double own_load = 0;
    for (int other = 0; other < count_; ++other) {
      own_load += quantities[other];
      loads[other] += probability_[own] * quantities[other];
    }
    loads[own] += own_load;
    if (first_throughput_ < first_service_) loads[first_throughput_ + own] -= own_load;
    for (int row = first_service_; row < rows(); ++row)
      loads[row] += own_load * side_coefficient(first, row);
    if (!problem_->has_outages()) continue;
    for (int other = 0; other < count_; ++other) {
      if (other == own) continue;
      loads[outage_row(own, other)] += quantities[other];
      loads[outage_row(other, own)] += own_load;
    }
  }
}

std::vector<double> AssignmentModel::row_prices(const Prices& prices) const {
  std::vector<double> by_row(rows(), 0.0);
  std::vector<int> position(problem_->sites.size(), -1);
  for (int k = 0; k < std::ssize(warehouses_); ++k) {
    const double price = prices.capacity[warehouses_[k]];
    by_row[price < 0 ? first_throughput_ + k : k] = std::abs(price);
    position[problem_->site_of(warehouses_[k])] = k;
  }
  for (const auto [down, site, price] : prices.outages) {
    if (position[down] < 0 || position[site] < 0) continue;
    by_row[outage_row(position[down], position[site])] = price;
    double& rest = by_row[position[site]];
    rest = rest > price * (1 + tolerance::fraction) ? rest - price : 0;
  }
  std::ranges::copy(prices.service, by_row.begin() + first_service_);
  return by_row;
}

void AssignmentModel::update(Prices& prices, const std::vector<double>& row_prices) const {
  const auto site_of = [&](int k) { return problem_->site_of(warehouses_[k]); };
  prices.outages.clear();
  prices.service.assign(row_prices.begin() + first_service_, row_prices.end());
  for (int k = 0; k < std::ssize(warehouses_); ++k)
    prices.capacity[warehouses_[k]] =
        problem_->has_min_throughputs ? -row_prices[first_throughput_ + k] : 0;
  for (int row = 0; row < first_throughput_; ++row) {
    if (row % count_ == std::ssize(warehouses_) || row / count_ > std::ssize(warehouses_)) continue;
    prices.capacity[warehouses_[row % count_]] += row_prices[row];
    if (row >= count_ && row_prices[row] > 0)
      prices.outages.push_back({site_of(row / count_ - 1), site_of(row % count_), row_prices[row]});
  }
}

bool AssignmentModel::fits(const std::vector<Share>& shares) const {
  std::vector<double> quantities(pairs(), 0.0);
  for (const Share& part : shares)
    quantities[part.pair] += part.share * problem_->quantity[part.demand];
  std::vector<double> loads;
  load_rows(quantities, loads);
  for (int row = 0; row < rows(); ++row) {
    if (loads[row] > limits_[row] + tolerance::load * sizes_[row]) return false;
  }
  return true;
}

Solution AssignmentModel::solution(std::vector<Share> shares) const {
  double cost = fixed_cost_;
  for (const Share& part : shares) {
    REDOUBT_ASSERT(primary(part.pair) != backup(part.pair) &&
                   is_lane(as_primary(part.demand)[primary(part.pair)]) &&
                   is_lane(as_backup(part.demand)[backup(part.pair)]));
    cost += part.share * problem_->quantity[part.demand] * unit_cost(part.demand, part.pair);
  }
  return {warehouses_, std::move(shares), cost};
}

}  // namespace redoubt::optimize::exact
