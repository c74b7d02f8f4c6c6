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
      domain_(domain),
      cover_(problem, domain),
      design_rows_(problem, groups, domain),
      first_service_(std::size_t(levels.count + 1) * problem.padded),
      first_design_row_(first_service_ + problem.service.levels()),
      first_tau_(first_design_row_ + design_rows_.size()),
      // With backups to fill the gaps, whole demands would hardly raise the bound.
      whole_demands_(problem.single_sourcing && levels.count == 0 && !cells),
      prices_(std::move(capacity_prices)),
      bonuses_(problem.options.size()),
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
  if (!problem.has_least_loads) return;
  for (int first = 0; first < problem.padded; first += block_size) all_blocks_.push_back(first);
  for (int option = 0; option < problem.option_count(); ++option) {
    if (prices_[option] < 0) bonuses_[option] = -std::exchange(prices_[option], 0);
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
  Prices all{.capacity = prices_, .service = service_prices_};
  for (int option = 0; option < problem_.option_count(); ++option)
    all.capacity[option] -= bonuses_[option];
  if (outages_) outages_->list_prices(picked_, all.outages);
  return all;
}

void Lagrangian::price_service(const Doubles& multipliers) {
  const Service& service = problem_.service;
  if (service.levels() == 0) return;
  service_prices_.assign(&multipliers[first_service_], &multipliers[first_design_row_]);
  far_charges_ = far_charges(service_prices_);
  for (int level = 0; level < service.levels(); ++level) {
    constant_ -=
        service_prices_[level] * (service.most_far[level] + tolerance::load * service.total);
  }
}

/// The view then holds until this thread's next call.
void Lagrangian::charge_for_service(OptionView& view, int site) {
  if (problem_.service.levels() == 0) return;
  Doubles& lambda = scratch_.local().lambda;
  lambda.resize(problem_.padded);
  const std::uint8_t* missed = problem_.levels_missed(site);
  const double* units = problem_.service.units.data();
  for (const int first : view.blocks) {
    for (int i = first; i < first + block_size; ++i)
      lambda[i] = view.lambda[i] - units[i] * far_charges_[missed[i]];
  }
  view.lambda = lambda.data();
}

void Lagrangian::estimate_all(Doubles& multipliers) {
  for (int k = 1; k <= levels_.count && problem_.may_go_short(); ++k) {
    double* mu = &multipliers[std::size_t(k) * problem_.padded];
    for (int i = 0; i < problem_.padded; ++i) mu[i] = smaller(mu[i], problem_.shortage[i]);
  }
  constant_ = kernels().weighted_sum(problem_.quantity.data(), multipliers.data(), problem_.padded);
  constant_ += problem_.closing_costs;
  price_service(multipliers);
  design_rows_.charge(&multipliers[first_design_row_], charges_, constant_);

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
  work_ += 200 + 2 * std::ssize(multipliers) + design_rows_.work();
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
  double up = 1, bonus = 0;  // the most favourable among its options
  for (int option = candidate.first_option; option < candidate.end_option; ++option) {
    up = smaller(up, 1 - problem_.options[option].down);
    bonus = larger(bonus, bonuses_[option]);
  }
  const double* floor = problem_.block_floor(site);
  const int blocks = problem_.blocks();
  int* listed = &blocks_[std::size_t(site) * blocks];
  int count = 0;
  for (int block = 0; block < blocks; ++block) {
    listed[count] = block * block_size;
    count += int(up * floor[block] - bonus < primary_reach_[block]) |
             int(floor[block] < backup_reach_[block]);
  }
  block_counts_[site] = count;
  if (outages_) cell_counts_[site] = outages_->find_cells(site);

  const double* lambda = nullptr;
  for (int option = candidate.first_option; option < candidate.end_option; ++option) {
    if (!awake_[option]) continue;
    OptionView view = view_of(option, multipliers);
    if (lambda == nullptr) charge_for_service(view, site);
    lambda = view.lambda = lambda != nullptr ? lambda : view.lambda;
    loads_[option].fresh = false;
    values_[option] = value_at_prices(option, view);
  }
}

double Lagrangian::value_at_prices(int option, const OptionView& view) const {
  const double price = prices_[option];
  const FlatOption& chosen = problem_.options[option];
  return charges_[option] - price * chosen.capacity +
         view.bonus * chosen.least_load * (1 - tolerance::load) - kernels().earnings(view, price) -
         (outages_ ? outages_->earnings(option, view) : 0);
}

inline OptionView Lagrangian::view_of(int option, const Doubles& multipliers) const {
  const FlatOption& chosen = problem_.options[option];
  OptionView view{problem_.quantity.data(),
                  problem_.primary_transport(chosen.site),
                  problem_.backup_transport(chosen.site),
                  problem_.operating(chosen),
                  multipliers.data(),
                  multipliers.data() + problem_.padded,
                  problem_.padded,
                  levels_.count,
                  levels_.probability,
                  levels_.mix[chosen.risk],
                  1 - chosen.down,
                  problem_.single_sourcing ? chosen.capacity * (1 + tolerance::load) : unlimited,
                  1 / problem_.weighting.one,
                  {&blocks_[std::size_t(chosen.site) * problem_.blocks()],
                   std::size_t(block_counts_[chosen.site])},
                  problem_.backup_missing(chosen),
                  (problem_.is_realized() ? problem_.shortage : problem_.quantity).data(),
                  bonuses_[option]};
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

/// The demands that the option takes as primary at some price of capacity above `least`.
std::span<Item> Lagrangian::list_primaries(int option, const OptionView& view, double price,
                                           double least, Scratch& scratch) {
  Load& load = loads_[option];
  scratch.thresholds.resize(problem_.padded);
  load.backup_load = kernels().primary_thresholds(view, price, scratch.thresholds.data());
  load.items.resize(std::max(load.items.size(), view.blocks.size() * block_size + 1));
  Item* end = load.items.data();
  const double* threshold = scratch.thresholds.data();
  for (const int first : view.blocks) {
    for (int i = first; i < first + block_size; ++i, ++threshold) {
      *end = {*threshold, view.quantity[i], i};
      end += static_cast<int>(*threshold > least);
    }
  }
  load.work += 50 + 16 * std::ssize(view.blocks) + 4 * (end - load.items.data());
  return {load.items.data(), end};
}

/// Fills the option to its least load with the demands that lose least, and pays it the bonus at
/// which it would take them. Returns its value.
double Lagrangian::meet_least_load(int option, const Doubles& multipliers, Scratch& scratch) {
  const FlatOption& chosen = problem_.options[option];
  OptionView view = view_of(option, multipliers);
  view.blocks = all_blocks_;
  charge_for_service(view, chosen.site);
  OptionView unpriced = view;
  unpriced.backup_weight = 0;
  const double any_lane = -no_lane * tolerance::tie;
  std::span<Item> items = list_primaries(option, unpriced, 0, any_lane, scratch);
  items = {items.begin(), std::remove_if(items.begin(), items.end(), [&](const Item& item) {
             return item.weight > view.largest_demand;
           })};
  Packing& packing = loads_[option].packing;
  packing = pack_fractions(items, chosen.least_load * (1 - 2 * tolerance::load));
  view.bonus = bonuses_[option] = std::max(0.0, prices_[option] - packing.price);
  return value_at_prices(option, view);
}

void Lagrangian::solve_knapsack(int option, const Doubles& multipliers, Scratch& scratch) {
  Load& load = loads_[option];
  load.fresh = true;
  const bool had_bonus = std::exchange(bonuses_[option], 0) > 0;
  OptionView view = view_of(option, multipliers);
  charge_for_service(view, problem_.options[option].site);
  const double capacity = problem_.options[option].capacity;
  const std::span<Item> items = list_primaries(option, view, prices_[option], 0, scratch);

  load.packing = outages_
                     ? outages_->share_capacity(option, view, items, scratch.outages, load.work)
                     : pack_fractions(items, capacity - load.backup_load);
  const bool same_price = load.packing.price == prices_[option] && !outages_ && !had_bonus;
  prices_[option] = load.packing.price;
  double value = values_[option];
  if (const double least = problem_.options[option].least_load;
      least > 0 && packed_weight(items, load.packing) < least * (1 - tolerance::load)) {
    value = meet_least_load(option, multipliers, scratch);
  } else if (whole_demands_) {
    const auto answer = scratch.packer.pack(items, capacity * (1 + tolerance::load),
                                            tolerance::knapsack * std::abs(constant_));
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
    OptionView view = view_of(option, multipliers);
    charge_for_service(view, problem_.options[option].site);
    add_packed(load.items, load.packing, -1, residuals.data());
    for (int k = 0; k < levels_.count; ++k) {
      if (view.mix[k] > 0)
        add_packed(load.items, load.packing, view.mix[k], &residuals[(k + 1) * stride]);
    }
    if (levels_.count > 0) kernels().subtract_backups(view, prices_[option], &residuals[stride]);
    if (outages_) outages_->add_residuals(option, load.items, load.packing, first_tau_, residuals);
  }
  if (outages_ && problem_.may_go_short()) outages_->allow_shortages(first_tau_, residuals);
  write_service_residuals(residuals);
  design_rows_.write_residuals(picked_, &residuals[first_design_row_]);
}

void Lagrangian::write_service_residuals(Doubles& residuals) const {
  const Service& service = problem_.service;
  if (service.levels() == 0) return;
  double* far = &residuals[first_service_];
  for (int level = 0; level < service.levels(); ++level) far[level] = -service.most_far[level];
  for (const int option : picked_) {
    const std::uint8_t* missed = problem_.levels_missed(problem_.options[option].site);
    for_each_packed(loads_[option].items, loads_[option].packing,
                    [&](const Item& item, double share) {
                      for (int level = 0; level < missed[item.index]; ++level)
                        far[level] += share * item.weight * service.units[item.index];
                    });
  }
}

}  // namespace redoubt::optimize::exact
