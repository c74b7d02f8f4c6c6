#include "optimize/exact/bound/lagrangian.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <utility>

#include "optimize/exact/known_optimum.hpp"

namespace redoubt::optimize::exact {

Lagrangian::Lagrangian(const FlatProblem& problem, const Domain& domain,
                       const std::optional<std::vector<int>>& cells,
                       std::vector<double> capacity_prices)
    : problem_(problem),

      domain_(domain),
      cover_(problem, domain),
      design_rows_(problem, domain),
      first_service_(std::size_t(problem.levels.count + 1) * problem.padded),
      first_design_row_(first_service_ + problem.service.levels()),
      first_surcharge_(first_design_row_ + design_rows_.size()),
      // With backups to fill the gaps, whole demands would hardly raise the bound.
      whole_demands_(problem.single_sourcing && problem.levels.count == 0 && !cells),
      prices_(std::move(capacity_prices)),
      bonuses_(problem.candidates.size()),
      charges_(problem.candidates.size()),
      values_(problem.candidates.size()),
      loads_(problem.candidates.size()),
      blocks_(problem.sites.size() * problem.blocks()),
      block_counts_(problem.sites.size()),
      cell_counts_(problem.sites.size()) {
  if (cells) outages_.emplace(problem, *cells);
  activate_all();
  in_parallel_ =
      std::ssize(live_sites_) * problem.padded * (cells ? problem.tuning.bound.outage_effort : 1) >=
      problem.tuning.bound.min_parallel_costs;
  if (in_parallel_) count_path(problem_, "an evaluation on several threads");
  if (!problem.has_min_throughputs) return;
  for (int first = 0; first < problem.padded; first += block_size) all_blocks_.push_back(first);
  for (int candidate = 0; candidate < problem.candidate_count(); ++candidate) {
    if (prices_[candidate] < 0) bonuses_[candidate] = -std::exchange(prices_[candidate], 0);
  }
}

void Lagrangian::deactivate(double margin) {
  const ProbingBounds probes = cover_.probe(values_);
  const double least = std::ranges::min(probes.if_built);
  for (int candidate = 0; candidate < problem_.candidate_count(); ++candidate) {
    if (probes.if_built[candidate] - least <= margin * problem_.candidates[candidate].capacity ||
        std::ranges::binary_search(picked_, candidate))
      continue;
    active_[candidate] = 0;
    values_[candidate] = unlimited;
  }
  list_live_sites();
}

void Lagrangian::activate_all() {
  active_ = domain_.allowed;
  list_live_sites();
}

void Lagrangian::list_live_sites() {
  live_sites_.clear();
  for (int candidate = 0; candidate < problem_.candidate_count(); ++candidate) {
    const int site = problem_.site_of(candidate);
    if (active_[candidate] && (live_sites_.empty() || live_sites_.back() != site))
      live_sites_.push_back(site);
  }
}

double Lagrangian::evaluate(Doubles& multipliers, double accuracy, Doubles& residuals) {
  // Estimates from the old capacity prices are too low, never too high. So only the knapsacks of
  // picked candidates need solving, until solving them changes little.
  estimate_all(multipliers);
  double total = 0;
  for (double rise = unlimited; rise > std::max(accuracy, 0.0);) {
    total = cover_.solve(values_, picked_);
    rise = solve_knapsacks(picked_, multipliers);
  }
  write_residuals(multipliers, residuals);
  return constant_ + total;
}

std::pair<double, ProbingBounds> Lagrangian::probe(Doubles& multipliers) {
  activate_all();
  estimate_all(multipliers);
  std::vector<int> allowed;
  for (int candidate = 0; candidate < problem_.candidate_count(); ++candidate) {
    if (domain_.allowed[candidate]) allowed.push_back(candidate);
  }
  solve_knapsacks(allowed, multipliers);
  const double bound = constant_ + cover_.solve(values_, picked_);
  ProbingBounds probes = cover_.probe(values_);
  for (double& value : probes.if_built) value += constant_;
  for (double& value : probes.if_closed) value += constant_;
  return {bound, std::move(probes)};
}

Prices Lagrangian::prices() const {
  Prices all{.capacity = prices_, .service = service_prices_};
  for (int candidate = 0; candidate < problem_.candidate_count(); ++candidate)
    all.capacity[candidate] -= bonuses_[candidate];
  if (outages_) outages_->list_prices(picked_, all.outages);
  return all;
}

/// Reads the service levels' multipliers, and subtracts their term from the bound's constant.
void Lagrangian::price_service(const Doubles& multipliers) {
  const FlatServiceLevels& service = problem_.service;
  if (service.levels() == 0) return;
  service_prices_.assign(&multipliers[first_service_], &multipliers[first_design_row_]);
  service_penalties_ = service_penalties(service_prices_);
  for (int level = 0; level < service.levels(); ++level) {
    constant_ -=
        service_prices_[level] * (service.max_far[level] + tolerance::load * service.total);
  }
}

/// Lowers the view's lambda by what the site pays for missing service levels. The view is valid
/// until this thread's next call.
void Lagrangian::charge_for_service(CandidateView& view, int site) {
  if (problem_.service.levels() == 0) return;
  Doubles& lambda = scratch_.local().lambda;
  lambda.resize(problem_.padded);
  const std::uint8_t* missed = problem_.levels_missed(site);
  const double* units = problem_.service.units.data();
  for (const int first : view.blocks) {
    for (int i = first; i < first + block_size; ++i)
      lambda[i] = view.lambda[i] - units[i] * service_penalties_[missed[i]];
  }
  view.lambda = lambda.data();
}

/// Sets the bound's constant and the charges for new multipliers, and estimates each active
/// candidate's value at its old capacity price.
void Lagrangian::estimate_all(Doubles& multipliers) {
  for (int k = 1; k <= problem_.levels.count && problem_.may_go_short(); ++k) {
    double* mu = &multipliers[std::size_t(k) * problem_.padded];
    for (int i = 0; i < problem_.padded; ++i) mu[i] = smaller(mu[i], problem_.shortage[i]);
  }
  constant_ = kernels().weighted_sum(problem_.quantity.data(), multipliers.data(), problem_.padded);
  constant_ += problem_.closing_costs;
  price_service(multipliers);
  design_rows_.charge(&multipliers[first_design_row_], charges_, constant_);

  max_lambda_.assign(problem_.blocks(), 0.0);
  max_mu_.assign(problem_.blocks(), 0.0);
  for (int row = 0; row <= problem_.levels.count; ++row) {
    double* maxima = (row == 0 ? max_lambda_ : max_mu_).data();
    kernels().raise_to_block_maxima(&multipliers[std::size_t(row) * problem_.padded],
                                    problem_.blocks(), maxima);
  }
  if (outages_)
    outages_->prepare(multipliers.data() + problem_.padded, multipliers.data() + first_surcharge_);
  if (!in_parallel_) {
    for (const int site : live_sites_) estimate_site(site, multipliers);
  } else {
    tbb::parallel_for(tbb::blocked_range<std::size_t>(0, live_sites_.size(), 8), [&](auto range) {
      for (auto k = range.begin(); k != range.end(); ++k)
        estimate_site(live_sites_[k], multipliers);
    });
  }
  work_ += 200 + 2 * std::ssize(multipliers) + design_rows_.work();
  for (const int site : live_sites_) {
    const FlatSite& at_site = problem_.sites[site];
    work_ += 20 + problem_.blocks() + (std::ssize(multipliers) - first_surcharge_) / block_size +
             std::count(active_.begin() + at_site.first_candidate,
                        active_.begin() + at_site.end_candidate, 1) *
                 (20 + 4 * (block_counts_[site] + cell_counts_[site]));
  }
}

/// Lists the blocks in which the site can earn anything, and estimates its candidates' values. A
/// block is skipped only where its least cost exceeds its largest multiplier, so nothing is lost.
void Lagrangian::estimate_site(int site, const Doubles& multipliers) {
  const FlatSite& at_site = problem_.sites[site];
  double up = 1, bonus = 0;  // the most favourable among its candidates
  for (const int candidate : at_site.candidates()) {
    up = smaller(up, 1 - problem_.candidates[candidate].failure_weight);
    bonus = larger(bonus, bonuses_[candidate]);
  }
  const double* floor = problem_.block_min_cost(site);
  const int blocks = problem_.blocks();
  int* listed = &blocks_[std::size_t(site) * blocks];
  int count = 0;
  for (int block = 0; block < blocks; ++block) {
    listed[count] = block * block_size;
    count +=
        int(up * floor[block] - bonus < max_lambda_[block]) | int(floor[block] < max_mu_[block]);
  }
  block_counts_[site] = count;
  if (outages_) cell_counts_[site] = outages_->find_cells(site);

  const double* lambda = nullptr;
  for (const int candidate : at_site.candidates()) {
    if (!active_[candidate]) continue;
    CandidateView view = view_of(candidate, multipliers);
    if (lambda == nullptr) {  // The charges are the same for all of the site's candidates.
      charge_for_service(view, site);
      lambda = view.lambda;
    }
    view.lambda = lambda;
    loads_[candidate].fresh = false;
    values_[candidate] = value_at_prices(candidate, view);
  }
}

/// The candidate's value in the CapacityCover: its fixed cost less its earnings, at its present
/// price of capacity. Whatever that price is, the true value is no lower.
double Lagrangian::value_at_prices(int candidate, const CandidateView& view) const {
  const double price = prices_[candidate];
  const FlatCandidate& chosen = problem_.candidates[candidate];
  return charges_[candidate] - price * chosen.capacity +
         view.bonus * chosen.min_throughput * (1 - tolerance::load) -
         kernels().earnings(view, price) - (outages_ ? outages_->earnings(candidate, view) : 0);
}

inline CandidateView Lagrangian::view_of(int candidate, const Doubles& multipliers) const {
  const FlatCandidate& chosen = problem_.candidates[candidate];
  CandidateView view{problem_.quantity.data(),
                     problem_.primary_transport(chosen.site),
                     problem_.backup_transport(chosen.site),
                     problem_.operating(chosen),
                     multipliers.data(),
                     multipliers.data() + problem_.padded,
                     problem_.padded,
                     problem_.levels.count,
                     problem_.levels.probability,
                     problem_.levels.mix[chosen.risk],
                     1 - chosen.failure_weight,
                     problem_.single_sourcing ? chosen.capacity * (1 + tolerance::load) : unlimited,
                     1 / problem_.weighting.one,
                     {&blocks_[std::size_t(chosen.site) * problem_.blocks()],
                      std::size_t(block_counts_[chosen.site])},
                     problem_.backup_missing(chosen),
                     (problem_.is_realized ? problem_.shortage : problem_.quantity).data(),
                     bonuses_[candidate]};
  if (outages_) outages_->add_surcharges(view, candidate);
  return view;
}

/// Solves the knapsacks that are not yet solved. Returns how much their values rose above the
/// estimates.
double Lagrangian::solve_knapsacks(const std::vector<int>& candidates, const Doubles& multipliers) {
  const auto solve = [&](const tbb::blocked_range<const int*>& some) {
    Scratch& scratch = scratch_.local();
    for (const int candidate : some) {
      if (!loads_[candidate].fresh) solve_knapsack(candidate, multipliers, scratch);
    }
  };
  const tbb::blocked_range<const int*> all(candidates.data(),
                                           candidates.data() + candidates.size());
  if (in_parallel_) {
    tbb::parallel_for(all, solve);
  } else {
    solve(all);
  }
  double rise = 0;
  for (const int candidate : candidates) {
    rise += std::exchange(loads_[candidate].rise, 0);
    work_ += std::exchange(loads_[candidate].work, 0);
  }
  return rise;
}

/// The demands that the candidate would take as primary at some capacity price above `least`, as
/// knapsack items. Also stores the candidate's load as a backup at `price`.
std::span<Item> Lagrangian::list_primaries(int candidate, const CandidateView& view, double price,
                                           double least, Scratch& scratch) {
  Load& load = loads_[candidate];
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

/// Fills the candidate to its minimum throughput with the demands that lose least, and sets the
/// bonus per unit at which it would take them freely. Returns the candidate's value.
double Lagrangian::meet_min_throughput(int candidate, const Doubles& multipliers,
                                       Scratch& scratch) {
  const FlatCandidate& chosen = problem_.candidates[candidate];
  CandidateView view = view_of(candidate, multipliers);
  view.blocks = all_blocks_;
  charge_for_service(view, chosen.site);
  CandidateView unpriced = view;
  unpriced.backup_weight = 0;
  const double any_lane = -no_lane * tolerance::tie;
  std::span<Item> items = list_primaries(candidate, unpriced, 0, any_lane, scratch);
  items = {items.begin(), std::remove_if(items.begin(), items.end(), [&](const Item& item) {
             return item.weight > view.largest_demand;
           })};
  Packing& packing = loads_[candidate].packing;
  packing = pack_fractions(items, chosen.min_throughput * (1 - 2 * tolerance::load));
  view.bonus = bonuses_[candidate] = std::max(0.0, prices_[candidate] - packing.price);
  return value_at_prices(candidate, view);
}

/// Solves the candidate's knapsack, and updates its price of capacity and its value.
void Lagrangian::solve_knapsack(int candidate, const Doubles& multipliers, Scratch& scratch) {
  Load& load = loads_[candidate];
  load.fresh = true;
  const bool had_bonus = std::exchange(bonuses_[candidate], 0) > 0;
  CandidateView view = view_of(candidate, multipliers);
  charge_for_service(view, problem_.site_of(candidate));
  const double capacity = problem_.candidates[candidate].capacity;
  const std::span<Item> items = list_primaries(candidate, view, prices_[candidate], 0, scratch);

  load.packing = outages_
                     ? outages_->solve_knapsack(candidate, view, items, scratch.outages, load.work)
                     : pack_fractions(items, capacity - load.backup_load);
  const bool same_price = load.packing.price == prices_[candidate] && !outages_ && !had_bonus;
  prices_[candidate] = load.packing.price;
  double value = values_[candidate];
  if (const double least = problem_.candidates[candidate].min_throughput;
      least > 0 && packed_weight(items, load.packing) < least * (1 - tolerance::load)) {
    value = meet_min_throughput(candidate, multipliers, scratch);
  } else if (whole_demands_) {
    const auto answer = scratch.packer.pack(items, capacity * (1 + tolerance::load),
                                            tolerance::knapsack * std::abs(constant_));
    load.packing = {answer.whole};
    value = charges_[candidate] - answer.bound;
    load.work += 30 * std::ssize(items);
  } else if (!same_price) {
    value = value_at_prices(candidate, view);
  }
  load.rise = std::max(0.0, value - values_[candidate]);
  values_[candidate] += load.rise;
}

/// Writes the subgradient: by how much the picked candidates violate each relaxed row.
void Lagrangian::write_residuals(const Doubles& multipliers, Doubles& residuals) {
  const std::size_t stride = problem_.padded;
  residuals.assign(multipliers.size(), 0.0);
  std::fill_n(residuals.begin(), problem_.demands, 1.0);
  for (const int candidate : picked_) {
    const Load& load = loads_[candidate];
    CandidateView view = view_of(candidate, multipliers);
    charge_for_service(view, problem_.site_of(candidate));
    add_packed(load.items, load.packing, -1, residuals.data());
    for (int k = 0; k < problem_.levels.count; ++k) {
      if (view.mix[k] > 0)
        add_packed(load.items, load.packing, view.mix[k], &residuals[(k + 1) * stride]);
    }
    if (problem_.levels.count > 0)
      kernels().subtract_backups(view, prices_[candidate], &residuals[stride]);
    if (outages_)
      outages_->add_residuals(candidate, load.items, load.packing, first_surcharge_, residuals);
  }
  if (outages_ && problem_.may_go_short()) outages_->allow_shortages(first_surcharge_, residuals);
  write_service_residuals(residuals);
  design_rows_.write_residuals(picked_, &residuals[first_design_row_]);
}

void Lagrangian::write_service_residuals(Doubles& residuals) const {
  const FlatServiceLevels& service = problem_.service;
  if (service.levels() == 0) return;
  double* far = &residuals[first_service_];
  for (int level = 0; level < service.levels(); ++level) far[level] = -service.max_far[level];
  for (const int candidate : picked_) {
    const std::uint8_t* missed = problem_.levels_missed(problem_.site_of(candidate));
    for_each_packed(loads_[candidate].items, loads_[candidate].packing,
                    [&](const Item& item, double share) {
                      for (int level = 0; level < missed[item.index]; ++level)
                        far[level] += share * item.weight * service.units[item.index];
                    });
  }
}

}  // namespace redoubt::optimize::exact
