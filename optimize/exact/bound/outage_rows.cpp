#include "optimize/exact/bound/outage_rows.hpp"

#include <algorithm>

#include "common/model/order.hpp"

namespace redoubt::optimize::exact {

OutageRows::OutageRows(const FlatProblem& problem, std::span<const int> cells)
    : problem_(problem),

      cell_at_(problem.risks.size() * problem.blocks()),
      near_(problem.sites.size()),
      knapsacks_(problem.candidates.size()) {
  for (const int cell : cells) add_cell(cell / problem.blocks(), cell % problem.blocks());
}

void OutageRows::add_cell(int risk, int block) {
  const auto [site, down] = problem_.risks[risk];
  // A probability of 0 would make missing lanes free.
  cells_.push_back({site, risk, block, std::max(down, 1e-30)});
  cell_at_[risk * problem_.blocks() + block] = static_cast<int>(cells_.size());
}

std::vector<int> OutageRows::cells() const {
  std::vector<int> all;
  all.reserve(cells_.size());
  for (const SurchargeCell& cell : cells_)
    all.push_back(cell.risk * problem_.blocks() + cell.block);
  return all;
}

void OutageRows::prepare(const double* mu, double* tau) {
  if (order_.size() < cells_.size())
    order_ = ordered_by(static_cast<int>(cells_.size()), [&](int c) { return cells_[c].site; });
  payments_.assign(multipliers(), 0.0);
  surcharges_.resize(block_size + multipliers());
  double* paid = payments_.data();
  for (SurchargeCell& cell : cells_) {
    const int first = cell.block * block_size;
    for (int k = 0; k < problem_.levels.count; ++k) {
      const double fee = problem_.levels.mix[cell.risk][k] * problem_.levels.probability[k];
      for (int j = 0; j < block_size; ++j) paid[j] += fee * mu[k * problem_.padded + first + j];
    }
    for (int j = 0; j < block_size && problem_.may_go_short(); ++j)
      tau[j] =
          smaller(tau[j], larger(cell.failure_weight * problem_.shortage[first + j] - paid[j], 0));
    cell.max_paid = cell.max_surcharge = 0;
    for (int j = 0; j < block_size; ++j) {
      paid[j] += tau[j];
      cell.max_paid = larger(cell.max_paid, tau[j] > 0 ? paid[j] : 0);
      cell.max_surcharge = larger(cell.max_surcharge, tau[j]);
    }
    std::copy_n(tau, block_size, &surcharges_[block_size + (paid - payments_.data())]);
    tau += block_size;
    paid += block_size;
  }
}

int OutageRows::find_cells(int site) {
  const double* floor = problem_.block_min_cost(site);
  std::vector<int>& near = near_[site];
  near.resize(order_.size());
  int count = 0;
  for (const int c : order_) {
    const SurchargeCell& cell = cells_[c];
    near[count] = c;
    count += int(cell.failure_weight * floor[cell.block] < cell.max_paid) & int(cell.site != site);
  }
  near.resize(count);
  return count;
}

void OutageRows::add_surcharges(CandidateView& view, int candidate) const {
  view.surcharges = surcharges_.data();
  view.cells = &cell_at_[std::size_t(problem_.candidates[candidate].risk) * problem_.blocks()];
  view.backup_weight = 0;
}

OutageView OutageRows::outage_view(int candidate, const CandidateView& view) const {
  const int site = problem_.site_of(candidate);
  return {view,
          cells_.data(),
          near_[site],
          surcharges_.data() + block_size,
          payments_.data(),
          problem_.block_min_cost(site),
          knapsacks_[candidate].joint_cost};
}

double OutageRows::earnings(int candidate, const CandidateView& view) const {
  const std::vector<SparePrice>& prices = knapsacks_[candidate].prices;
  return kernels().outage_earnings(outage_view(candidate, view),
                                   prices.empty() ? nullptr : prices.data());
}

void OutageRows::list_prices(const WarehouseSet& set, std::vector<OutagePrice>& prices) const {
  for (const int candidate : set) {
    for (const int other : set) {
      const int down = problem_.site_of(other);
      if (const double price = knapsacks_[candidate].prices[down].alone; price > 0)
        prices.push_back({down, problem_.site_of(candidate), price});
    }
  }
}

/// Counts `share` of the demand as backed up at the levels that this risk mixes.
void OutageRows::subtract_from_levels(int risk, int demand, double share,
                                      Doubles& residuals) const {
  for (int k = 0; k < problem_.levels.count; ++k)
    residuals[std::size_t(k + 1) * problem_.padded + demand] -=
        share * problem_.levels.mix[risk][k];
}

void OutageRows::add_residuals(int candidate, std::span<const Item> primaries, Packing packing,
                               std::size_t first_surcharge, Doubles& residuals) {
  const FlatCandidate& own = problem_.candidates[candidate];
  for_each_packed(primaries, packing, [&](const Item& item, double share) {
    const int demand = item.index;
    const int& position = cell_at_[own.risk * problem_.blocks() + demand / block_size];
    if (position == 0) {
      add_cell(own.risk, demand / block_size);
      residuals.resize(first_surcharge + multipliers());
    }
    const std::size_t block = first_surcharge + std::size_t(position - 1) * block_size;
    residuals[block + demand % block_size] += share;
  });
  const double* transport = problem_.backup_transport(own.site);
  const double* operating = problem_.operating(own);
  const double missing = problem_.backup_missing(own);
  for (const auto& [index, share] : knapsacks_[candidate].taken) {
    residuals[first_surcharge + index] -= share;
    // Where the fee falls short of its cost, it earns the fee too, and so stands in for a level.
    const SurchargeCell& cell = cells_[index / block_size];
    const int i = cell.block * block_size + index % block_size;
    const double cost = (1 - missing) * (transport[i] + operating[i]) +
                        (missing > 0 ? missing * problem_.shortage[i] : 0);
    if (payments_[index] - surcharges_[block_size + index] < cell.failure_weight * cost)
      subtract_from_levels(cell.risk, i, share, residuals);
  }
}

void OutageRows::allow_shortages(std::size_t first_surcharge, Doubles& residuals) const {
  for (std::size_t index = 0; index < payments_.size(); ++index) {
    const SurchargeCell& cell = cells_[index / block_size];
    const int demand = cell.block * block_size + static_cast<int>(index % block_size);
    double& missing = residuals[first_surcharge + index];
    if (missing > 0 &&
        payments_[index] >= cell.failure_weight * problem_.shortage[demand] * (1 - tolerance::tie))
      subtract_from_levels(cell.risk, demand, missing, residuals);
  }
}

}  // namespace redoubt::optimize::exact
