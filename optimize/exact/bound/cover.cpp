#include "optimize/exact/bound/cover.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "common/assertion.hpp"
#include "optimize/exact/bound/kernels.hpp"
#include "optimize/exact/known_optimum.hpp"

namespace redoubt::optimize::exact {
namespace {

/// The capacity that every feasible set of the domain has at least.
double least_capacity(const FlatProblem& problem, const Domain& domain) {
  if (problem.optional_backups) return problem.total_quantity * (1 - tolerance::load);
  std::vector<std::pair<double, double>> by_probability;  // with the site's largest capacity
  double largest_sure = 0;
  double smallest = unlimited;
  for (int site = 0; site < problem.site_count(); ++site) {
    double most = 0;
    double least = unlimited;
    for (int o = problem.sites[site].first_option; o < problem.sites[site].end_option; ++o) {
      if (!domain.allowed[o]) continue;
      most = std::max(most, problem.options[o].capacity);
      least = std::min(least, problem.options[o].capacity);
    }
    by_probability.emplace_back(problem.sites[site].least_probability, most);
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

Cover::Cover(const FlatProblem& problem, const Domain& domain) : problem_(problem) {
  double needed = least_capacity(problem, domain);
  std::vector<int> open_options;
  for (int option = 0; option < problem.option_count(); ++option) {
    if (!domain.allowed[option]) continue;
    if (domain.is_built(problem, option)) {
      decided_.push_back(option);
      needed -= problem.options[option].capacity;
    } else {
      open_options.push_back(option);
    }
  }
  choose_unit(needed, open_options);

  int reachable = 0;
  for (auto option = open_options.begin(); option != open_options.end();) {
    const int site = problem.options[*option].site;
    const int first = static_cast<int>(steps_.size());
    int most = 0;
    for (; option != open_options.end() && problem.options[*option].site == site; ++option) {
      const double units = std::ceil(problem.options[*option].capacity / unit_);
      steps_.push_back({*option, static_cast<int>(std::min<double>(units, needed_))});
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

/// The capacities' greatest common divisor where that gives a small table, else a fixed fraction.
void Cover::choose_unit(double needed, const std::vector<int>& options) {
  const double most_units = problem_.tuning.bound.cover_units;
  if (needed <= 0) return;
  std::int64_t divisor = 0;
  for (const int option : options) {
    const double capacity = problem_.options[option].capacity;
    if (capacity >= needed) continue;
    divisor = std::gcd(divisor, capacity < 1e15 && capacity == std::floor(capacity)
                                    ? static_cast<std::int64_t>(capacity)
                                    : 1);
  }
  const auto exact_unit = static_cast<double>(divisor);
  unit_ = divisor == 0                                           ? needed
          : divisor > 1 && needed <= 4 * most_units * exact_unit ? exact_unit
                                                                 : needed / most_units;
  needed_ = static_cast<int>(std::ceil(needed / unit_ - tolerance::cover_units));
  reached(problem_, unit_ == exact_unit ? "a cover in exact units" : "a cover in rounded units");
}

void Cover::advance(const Stage& stage, const std::vector<double>& values, const double* from,
                    double* to) const {
  const bool may_close = steps_[stage.end - 1].option < 0;
  const Step& first = steps_[stage.first];
  kernels().start_row(from, to, width_, first.units, values[first.option],
                      may_close ? 0 : unlimited);
  for (int k = stage.first + 1; k < stage.end - (may_close ? 1 : 0); ++k) {
    if (values[steps_[k].option] < unlimited)
      kernels().relax_row(from, to, width_, steps_[k].units, values[steps_[k].option]);
  }
}

double Cover::solve(const std::vector<double>& values, WarehouseSet& picked) {
  for (std::size_t s = 0; s < stages_.size(); ++s) {
    advance(stages_[s], values, row(s), &table_[(s + 1) * width_]);
  }
  double total = row(stages_.size())[needed_];
  picked = decided_;
  for (const int option : decided_) total += values[option];
  int left = needed_;
  for (std::size_t s = stages_.size(); s-- > 0;) {
    for (int k = stages_[s].end - 1; k >= stages_[s].first; --k) {
      const Step& step = steps_[k];
      const int before = std::max(0, left - step.units);
      if (row(s)[before] + (step.option < 0 ? 0 : values[step.option]) != row(s + 1)[left])
        continue;
      if (step.option >= 0) picked.push_back(step.option);
      left = before;
      break;
    }
  }
  REDOUBT_ASSERT(left == 0);
  std::sort(picked.begin(), picked.end());
  return total;
}

Probes Cover::probe(const std::vector<double>& values) const {
  Probes probes{std::vector<double>(problem_.options.size(), unlimited),
                std::vector<double>(problem_.sites.size(), unlimited)};
  double constant = 0;
  for (const int option : decided_) constant += values[option];
  for (const int option : decided_)
    probes.if_built[option] = constant + row(stages_.size())[needed_];

  Doubles after(table_.begin(), table_.begin() + width_);
  Doubles next(width_);
  for (std::size_t s = stages_.size(); s-- > 0;) {
    for (int k = stages_[s].first; k < stages_[s].end; ++k) {
      const Step& step = steps_[k];
      const double others =
          constant + kernels().join_rows(row(s), after.data(), needed_ - step.units);
      if (step.option < 0) {
        probes.if_closed[stages_[s].site] = others;
      } else {
        probes.if_built[step.option] = others + values[step.option];
      }
    }
    advance(stages_[s], values, after.data(), next.data());
    after.swap(next);
  }
  return probes;
}

}  // namespace redoubt::optimize::exact
