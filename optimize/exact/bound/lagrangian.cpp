#include "optimize/exact/bound/lagrangian.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <utility>

#include "optimize/exact/known_optimum.hpp"

namespace redoubt::optimize::exact {

Lagrangian::Lagrangian(const FlatProblem& problem, const Levels& levels, const Groups& groups,
                       const Domain& domain, const std::optional<std::vector<int>>& cells,
                       std::vector<double> capacity_prices)
    : problem_(problem),
      levels_(levels),
      groups_(groups),
      domain_(domain),
      cover_(problem, domain),
      first_lane_(std::size_t(levels.count + 1) * problem.padded),
      first_count_(first_lane_ + problem.scarce_lanes.size() + 1),
      first_tau_(first_count_ + domain.counts.size()),
      // With backups to fill the gaps, whole demands would hardly raise the bound.
      whole_demands_(problem.single_sourcing && levels.count == 0 && !cells),
      prices_(std::move(capacity_prices)),
      charges_(problem.options.size()),
      values_(problem.options.size()),
      loads_(problem.options.size()),
      blocks_(problem.sites.size() * problem.blocks()),
      block_counts_(problem.sites.size()),
      cell_counts_(problem.sites.size()) {
  if (cells) outages_.emplace(problem, levels, *cells);
  wake();
  worth_sharing_ =
      std::ssize(live_sites_) * problem.padded * (cells ? problem.tuning.bound.outage_effort : 1) >=
      problem.tuning.bound.costs_worth_sharing;
  if (worth_sharing_) reached(problem_, "an evaluation on several threads");
  for (int k = 0; k < std::ssize(problem.scarce_lanes); ++k) {
    if (std::ranges::count_if(problem.scarce_lanes[k],
                              [&](int site) { return domain.must_open[site]; }) < 2)
      live_lanes_.push_back(k);
  }
}

void Lagrangian::rest(double margin) {
  const Probes probes = cover_.probe(values_);
  const double least = std::ranges::min(probes.if_built);
  for (int option = 0; option < problem_.option_count(); ++option) {
    if (probes.if_built[option] - least <= margin * problem_.options[option].capacity ||
        std::ranges::binary_search(picked_, option))
      continue;
    awake_[option] = 0;
    values_[option] = unlimited;
  }
  list_live_sites();
}

void Lagrangian::wake() {
  awake_ = domain_.allowed;
  list_live_sites();
}

void Lagrangian::list_live_sites() {
  live_sites_.clear();
  for (int option = 0; option < problem_.option_count(); ++option) {
    const int site = problem_.options[option].site;
    if (awake_[option] && (live_sites_.empty() || live_sites_.back() != site))
      live_sites_.push_back(site);
  }
}

double Lagrangian::evaluate(Doubles& multipliers, double accuracy, Doubles& residuals) {
  // Estimates from the old capacity prices are too low, never too high. So only the knapsacks of
  // picked options need solving, until solving them changes little.
  estimate_all(multipliers);
  double total = 0;
  for (double rise = unlimited; rise > std::max(accuracy, 0.0);) {
    total = cover_.solve(values_, picked_);
    rise = solve_knapsacks(picked_, multipliers);
  }
  write_residuals(multipliers, residuals);
  return constant_ + total;
}

std::pair<double, Probes> Lagrangian::probe(Doubles& multipliers) {
  wake();
  estimate_all(multipliers);
  std::vector<int> allowed;
  for (int option = 0; option < problem_.option_count(); ++option) {
    if (domain_.allowed[option]) allowed.push_back(option);
  }
  solve_knapsacks(allowed, multipliers);
  const double bound = constant_ + cover_.solve(values_, picked_);
  Probes probes = cover_.probe(values_);
  for (double& value : probes.if_built) value += constant_;
  for (double& value : probes.if_closed) value += constant_;
  return {bound, std::move(probes)};
}

Prices Lagrangian::prices() const {
  Prices all{prices_};
  if (outages_) outages_->list_prices(picked_, all.outages);
  return all;
}

/// Fixed costs, less what the rows on the built warehouses pay.
void Lagrangian::charge_options(const Doubles& multipliers) {
  const double risk_price = multipliers[first_count_ - 1];
  constant_ += risk_price * problem_.weighting.least_risk;
  by_site_.clear();
  for (const Candidate& site : problem_.sites)
    by_site_.push_back(risk_price * site.failure_probability);
  for (const int k : live_lanes_) {
    const double price = multipliers[first_lane_ + k];
    constant_ += 2 * price;
    for (const int site : problem_.scarce_lanes[k]) by_site_[site] += price;
    work_ += 2 * std::ssize(problem_.scarce_lanes[k]);
  }
  for (int option = 0; option < problem_.option_count(); ++option) {
    charges_[option] =
        problem_.options[option].fixed_cost - by_site_[problem_.options[option].site];
  }
  const double* count_price = multipliers.data() + first_count_;
  for (const CountBound& bound : domain_.counts) {
    const double price = bound.at_least ? *count_price : -*count_price;
    ++count_price;
    if (price == 0) continue;
    constant_ += price * bound.count;
    for (const int option : groups_.all[bound.group].options) charges_[option] -= price;
  }
}

void Lagrangian::estimate_all(Doubles& multipliers) {
  for (int k = 1; k <= levels_.count && problem_.is_realized(); ++k) {
    double* mu = &multipliers[std::size_t(k) * problem_.padded];
    for (int i = 0; i < problem_.padded; ++i) mu[i] = smaller(mu[i], problem_.shortage[i]);
  }
  constant_ = kernels().weighted_sum(problem_.quantity.data(), multipliers.data(), problem_.padded);
  charge_options(multipliers);

  find_reach(multipliers);
  if (outages_)
    outages_->prepare(multipliers.data() + problem_.padded, multipliers.data() + first_tau_);
  if (!worth_sharing_) {
    for (const int site : live_sites_) estimate_site(site, multipliers);
  } else {
    tbb::parallel_for(tbb::blocked_range<std::size_t>(0, live_sites_.size(), 8), [&](auto range) {
      for (auto k = range.begin(); k != range.end(); ++k)
        estimate_site(live_sites_[k], multipliers);
    });
  }
  work_ += 200 + 2 * std::ssize(multipliers);
  for (const int site : live_sites_) {
    const Candidate& candidate = problem_.sites[site];
    work_ += 20 + problem_.blocks() + (std::ssize(multipliers) - first_tau_) / block_size +
             std::count(awake_.begin() + candidate.first_option,
                        awake_.begin() + candidate.end_option, 1) *
                 (20 + 4 * (block_counts_[site] + cell_counts_[site]));
  }
}

void Lagrangian::find_reach(const Doubles& multipliers) {
  primary_reach_.assign(problem_.blocks(), 0.0);
  backup_reach_.assign(problem_.blocks(), 0.0);
  for (int row = 0; row <= levels_.count; ++row) {
    kernels().raise_to_block_maxima(&multipliers[std::size_t(row) * problem_.padded],
                                    problem_.blocks(),
                                    row == 0 ? primary_reach_.data() : backup_reach_.data());
  }
}

/// A block is skipped only where its least cost exceeds its largest multiplier, so nothing is lost.
void Lagrangian::estimate_site(int site, const Doubles& multipliers) {
  const Candidate& candidate = problem_.sites[site];
  const double up = 1 - candidate.down;
  const double* floor = problem_.block_floor(site);
  const int blocks = problem_.blocks();
  int* listed = &blocks_[std::size_t(site) * blocks];
  int count = 0;
  for (int block = 0; block < blocks; ++block) {
    listed[count] = block * block_size;
    count +=
        int(up * floor[block] < primary_reach_[block]) | int(floor[block] < backup_reach_[block]);
  }
  block_counts_[site] = count;
  if (outages_) cell_counts_[site] = outages_->find_cells(site);

  for (int option = candidate.first_option; option < candidate.end_option; ++option) {
    if (!awake_[option]) continue;
    loads_[option].fresh = false;
    values_[option] = value_at_prices(option, view_of(option, multipliers));
  }
}

double Lagrangian::value_at_prices(int option, const OptionView& view) const {
  const double price = prices_[option];
  return charges_[option] - price * problem_.options[option].capacity -
         kernels().earnings(view, price) - (outages_ ? outages_->earnings(option, view) : 0);
}

inline OptionView Lagrangian::view_of(int option, const Doubles& multipliers) const {
  const FlatOption& chosen = problem_.options[option];
  OptionView view{problem_.quantity.data(),
                  problem_.transport(chosen.site),
                  problem_.operating(chosen),
                  multipliers.data(),
                  multipliers.data() + problem_.padded,
                  problem_.padded,
                  levels_.count,
                  levels_.probability,
                  levels_.mix[chosen.site],
                  1 - problem_.sites[chosen.site].down,
                  problem_.single_sourcing ? chosen.capacity * (1 + tolerance::load) : unlimited,
                  1 / problem_.weighting.one,
                  {&blocks_[std::size_t(chosen.site) * problem_.blocks()],
                   std::size_t(block_counts_[chosen.site])},
                  problem_.backup_missing(chosen.site),
                  (problem_.is_realized() ? problem_.shortage : problem_.quantity).data()};
  if (outages_) outages_->complete(view, option);
  return view;
}

/// Returns how much their values rose above the estimates.
double Lagrangian::solve_knapsacks(const std::vector<int>& options, const Doubles& multipliers) {
  const auto solve = [&](const tbb::blocked_range<const int*>& some) {
    Scratch& scratch = scratch_.local();
    for (const int option : some) {
      if (!loads_[option].fresh) solve_knapsack(option, multipliers, scratch);
    }
  };
  const tbb::blocked_range<const int*> all(options.data(), options.data() + options.size());
  worth_sharing_ ? tbb::parallel_for(all, solve) : solve(all);
  double rise = 0;
  for (const int option : options) {
    rise += std::exchange(loads_[option].rise, 0);
    work_ += std::exchange(loads_[option].work, 0);
  }
  return rise;
}

void Lagrangian::solve_knapsack(int option, const Doubles& multipliers, Scratch& scratch) {
  Load& load = loads_[option];
  load.fresh = true;
  const OptionView view = view_of(option, multipliers);
  const double capacity = problem_.options[option].capacity;
  scratch.thresholds.resize(problem_.padded);
  const double backup_load =
      kernels().primary_thresholds(view, prices_[option], scratch.thresholds.data());

  load.items.resize(std::max(load.items.size(), view.blocks.size() * block_size + 1));
  Item* end = load.items.data();
  const double* threshold = scratch.thresholds.data();
  for (const int first : view.blocks) {
    for (int i = first; i < first + block_size; ++i, ++threshold) {
      *end = {*threshold, view.quantity[i], i};
      end += static_cast<int>(*threshold > 0);
    }
  }
  const std::span<Item> items(load.items.data(), end);
  load.work = 50 + 16 * std::ssize(view.blocks) + 4 * std::ssize(items);

  load.packing = outages_
                     ? outages_->share_capacity(option, view, items, scratch.outages, load.work)
                     : pack_fractions(items, capacity - backup_load);
  const bool same_price = load.packing.price == prices_[option] && !outages_;
  prices_[option] = load.packing.price;
  double value = values_[option];
  if (whole_demands_) {
    const auto answer = scratch.packer.pack(items, capacity * (1 + tolerance::load),
                                            tolerance::knapsack * constant_);
    load.packing = {answer.whole};
    value = charges_[option] - answer.bound;
    load.work += 30 * std::ssize(items);
  } else if (!same_price) {
    value = value_at_prices(option, view);
  }
  load.rise = std::max(0.0, value - values_[option]);
  values_[option] += load.rise;
}

void Lagrangian::write_residuals(const Doubles& multipliers, Doubles& residuals) {
  const std::size_t stride = problem_.padded;
  residuals.assign(multipliers.size(), 0.0);
  std::fill_n(residuals.begin(), problem_.demands, 1.0);
  for (const int option : picked_) {
    const Load& load = loads_[option];
    const OptionView view = view_of(option, multipliers);
    add_packed(load.items, load.packing, -1, residuals.data());
    for (int k = 0; k < levels_.count; ++k) {
      if (view.mix[k] > 0)
        add_packed(load.items, load.packing, view.mix[k], &residuals[(k + 1) * stride]);
    }
    if (levels_.count > 0) kernels().subtract_backups(view, prices_[option], &residuals[stride]);
    if (outages_) outages_->add_residuals(option, load.items, load.packing, first_tau_, residuals);
  }
  if (outages_ && problem_.is_realized()) outages_->allow_shortages(first_tau_, residuals);
  std::vector<double>& is_built = by_site_;
  is_built.assign(problem_.sites.size(), 0.0);
  residuals[first_count_ - 1] = problem_.weighting.least_risk;
  for (const int option : picked_) {
    is_built[problem_.options[option].site] = 1;
    residuals[first_count_ - 1] -= problem_.options[option].failure_probability;
  }
  for (const int k : live_lanes_) {
    residuals[first_lane_ + k] = 2;
    for (const int site : problem_.scarce_lanes[k]) residuals[first_lane_ + k] -= is_built[site];
  }
  double* residual = residuals.data() + first_count_;
  for (const CountBound& bound : domain_.counts) {
    const std::vector<int>& members = groups_.all[bound.group].options;
    const auto built = std::count_if(picked_.begin(), picked_.end(), [&](int option) {
      return std::binary_search(members.begin(), members.end(), option);
    });
    *residual++ = static_cast<double>(bound.at_least ? bound.count - built : built - bound.count);
  }
}

}  // namespace redoubt::optimize::exact
