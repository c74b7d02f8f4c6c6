#include "optimize/exact/bound/capacity_cover.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "common/model/assertion.hpp"
#include "optimize/exact/bound/kernels.hpp"
#include "optimize/exact/known_optimum.hpp"

namespace redoubt::optimize::exact {
namespace {

/// A lower bound on the total capacity of any feasible set in the domain.
double min_capacity(const FlatProblem& problem, const Domain& domain) {
  if (problem.optional_backups) return problem.total_quantity * (1 - tolerance::load);
  std::vector<std::pair<double, double>> by_probability;  // with the site's largest capacity
  double largest_sure = 0;
  double smallest = unlimited;
  for (int site = 0; site < problem.site_count(); ++site) {
    double most = 0;
    double least = unlimited;
    for (const int candidate : problem.sites[site].candidates()) {
      if (!domain.allowed[candidate]) continue;
      most = std::max(most, problem.candidates[candidate].capacity);
      least = std::min(least, problem.candidates[candidate].capacity);
    }
    by_probability.emplace_back(problem.sites[site].min_probability, most);
    smallest = std::min(smallest, least);
    if (domain.must_open[site]) largest_sure = std::max(largest_sure, least);
  }
  // Summed over warehouses, (14) is all demand plus what is diverted, which is least when the most
  // reliable sites are full.
  std::sort(by_probability.begin(), by_probability.end());
  double spare = 0;
  double left = problem.total_quantity;
  for (const auto& [probability, capacity] : by_probability) {
    spare += probability * std::min(left, capacity);
    left -= std::min(left, capacity);
  }
  if (problem.n_minus_1) spare = std::max({spare, largest_sure, smallest});
  return (problem.total_quantity + spare) * (1 - tolerance::load);
}

}  // namespace

CapacityCover::CapacityCover(const FlatProblem& problem, const Domain& domain) : problem_(problem) {
  double needed = min_capacity(problem, domain);
  std::vector<int> open_candidates;
  for (int candidate = 0; candidate < problem.candidate_count(); ++candidate) {
    if (!domain.allowed[candidate]) continue;
    if (domain.is_built(problem, candidate)) {
      decided_.push_back(candidate);
      needed -= problem.candidates[candidate].capacity;
    } else {
      open_candidates.push_back(candidate);
    }
  }
  choose_unit(needed, open_candidates);

  int reachable = 0;
  for (auto candidate = open_candidates.begin(); candidate != open_candidates.end();) {
    const int site = problem.site_of(*candidate);
    const int first = static_cast<int>(steps_.size());
    int most = 0;
    for (; candidate != open_candidates.end() && problem.site_of(*candidate) == site; ++candidate) {
      const double units = std::ceil(problem.candidates[*candidate].capacity / unit_);
      steps_.push_back({*candidate, static_cast<int>(std::min<double>(units, needed_))});
      most = std::max(most, steps_.back().units);
    }
    if (!domain.must_open[site]) steps_.push_back({-1, 0});
    stages_.push_back({site, first, static_cast<int>(steps_.size())});
    reachable += most;
  }
  possible_ = reachable >= needed_;
  width_ = (needed_ + 8) / 8 * 8;
  table_.assign((stages_.size() + 1) * width_, unlimited);
  table_[0] = 0;
}

/// Sets the unit in which the table counts capacity, and `needed_` in that unit. The unit is the
/// capacities' greatest common divisor if that gives a small table, and else a fraction of
/// `needed`.
void CapacityCover::choose_unit(double needed, const std::vector<int>& candidates) {
  const double max_units = problem_.tuning.bound.cover_units;
  if (needed <= 0) return;
  std::int64_t divisor = 0;
  for (const int candidate : candidates) {
    const double capacity = problem_.candidates[candidate].capacity;
    if (capacity >= needed) continue;
    divisor = std::gcd(divisor, capacity < 1e15 && capacity == std::floor(capacity)
                                    ? static_cast<std::int64_t>(capacity)
                                    : 1);
  }
  const auto exact_unit = static_cast<double>(divisor);
  const bool is_exact = divisor > 1 && needed <= 4 * max_units * exact_unit;
  unit_ = is_exact ? exact_unit : needed / max_units;
  if (divisor == 0) unit_ = needed;  // Any one candidate covers all of it.
  needed_ = static_cast<int>(std::ceil(needed / unit_ - tolerance::cover_units));
  count_path(problem_, unit_ == exact_unit ? "a cover in exact units" : "a cover in rounded units");
}

/// Computes the table's row after this stage from the row before it.
void CapacityCover::advance(const Stage& stage, const std::vector<double>& values,
                            const double* from, double* to) const {
  const bool may_close = steps_[stage.end - 1].candidate < 0;
  const Step& first = steps_[stage.first];
  kernels().start_row(from, to, width_, first.units, values[first.candidate],
                      may_close ? 0 : unlimited);
  for (int k = stage.first + 1; k < stage.end - (may_close ? 1 : 0); ++k) {
    if (values[steps_[k].candidate] < unlimited)
      kernels().relax_row(from, to, width_, steps_[k].units, values[steps_[k].candidate]);
  }
}

double CapacityCover::solve(const std::vector<double>& values, WarehouseSet& picked) {
  for (std::size_t s = 0; s < stages_.size(); ++s) {
    advance(stages_[s], values, row(s), &table_[(s + 1) * width_]);
  }
  double total = row(stages_.size())[needed_];
  picked = decided_;
  for (const int candidate : decided_) total += values[candidate];
  int left = needed_;
  for (std::size_t s = stages_.size(); s-- > 0;) {
    for (int k = stages_[s].end - 1; k >= stages_[s].first; --k) {
      const Step& step = steps_[k];
      const int before = std::max(0, left - step.units);
      if (row(s)[before] + (step.candidate < 0 ? 0 : values[step.candidate]) != row(s + 1)[left])
        continue;
      if (step.candidate >= 0) picked.push_back(step.candidate);
      left = before;
      break;
    }
  }
  REDOUBT_ASSERT(left == 0);
  std::sort(picked.begin(), picked.end());
  return total;
}

ProbingBounds CapacityCover::probe(const std::vector<double>& values) const {
  ProbingBounds probes{std::vector<double>(problem_.candidates.size(), unlimited),
                       std::vector<double>(problem_.sites.size(), unlimited)};
  double constant = 0;
  for (const int candidate : decided_) constant += values[candidate];
  for (const int candidate : decided_)
    probes.if_built[candidate] = constant + row(stages_.size())[needed_];

  Doubles after(table_.begin(), table_.begin() + width_);
  Doubles next(width_);
  for (std::size_t s = stages_.size(); s-- > 0;) {
    for (int k = stages_[s].first; k < stages_[s].end; ++k) {
      const Step& step = steps_[k];
      const double others =
          constant + kernels().join_rows(row(s), after.data(), needed_ - step.units);
      if (step.candidate < 0) {
        probes.if_closed[stages_[s].site] = others;
      } else {
        probes.if_built[step.candidate] = others + values[step.candidate];
      }
    }
    advance(stages_[s], values, after.data(), next.data());
    after.swap(next);
  }
  return probes;
}

}  // namespace redoubt::optimize::exact
