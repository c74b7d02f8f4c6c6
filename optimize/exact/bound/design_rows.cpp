#include "optimize/exact/bound/design_rows.hpp"

#include <algorithm>

namespace redoubt::optimize::exact {

DesignRows::DesignRows(const FlatProblem& problem, const Groups& groups, const Domain& domain)
    : problem_(problem), groups_(groups), domain_(domain) {
  for (int k = 0; k < std::ssize(problem.covering_constraints); ++k) {
    const auto& [sites, needed] = problem.covering_constraints[k];
    if (std::ranges::count_if(sites, [&](int site) { return domain.must_open[site]; }) >= needed)
      continue;
    open_covering_.push_back(k);
    work_ += 2 * std::ssize(sites);
  }
}

// A multiplier moves in proportion to the capacity that it is about.
void DesignRows::add_scales(Doubles& scales) const {
  const Parameters::Bound& tuning = problem_.tuning.bound;
  const double capacity = groups_.all[0].typical_capacity;
  scales.insert(scales.end(), problem_.covering_constraints.size(),
                tuning.covering_step * capacity);
  const double risk = std::ranges::max(problem_.candidates, {}, &Candidate::failure_probability)
                          .failure_probability;
  scales.push_back(risk > 0 ? capacity / (risk * risk) : 0);
  for (const CountBound& bound : domain_.counts)
    scales.push_back(tuning.count_step * groups_.all[bound.group].typical_capacity);
}

void DesignRows::charge(const double* multipliers, std::vector<double>& charges, double& constant) {
  const double risk_price = multipliers[problem_.covering_constraints.size()];
  constant += risk_price * problem_.weighting.min_risk;
  by_site_.assign(problem_.sites.size(), 0.0);
  for (const int k : open_covering_) {
    constant += problem_.covering_constraints[k].needed * multipliers[k];
    for (const int site : problem_.covering_constraints[k].sites) by_site_[site] += multipliers[k];
  }
  for (int k = 0; k < problem_.candidate_count(); ++k) {
    const FlatCandidate& candidate = problem_.candidates[k];
    charges[k] = candidate.fixed_cost -
                 (risk_price * candidate.failure_probability + by_site_[candidate.site]);
  }
  const double* count_price = multipliers + problem_.covering_constraints.size() + 1;
  for (const CountBound& bound : domain_.counts) {
    const double price = bound.at_least ? *count_price : -*count_price;
    ++count_price;
    if (price == 0) continue;
    constant += price * bound.count;
    for (const int candidate : groups_.all[bound.group].candidates) charges[candidate] -= price;
  }
}

void DesignRows::write_residuals(const WarehouseSet& picked, double* residuals) {
  std::vector<double>& is_built = by_site_;
  is_built.assign(problem_.sites.size(), 0.0);
  double* residual = residuals + problem_.covering_constraints.size();
  *residual = problem_.weighting.min_risk;
  for (const int candidate : picked) {
    is_built[problem_.site_of(candidate)] = 1;
    *residual -= problem_.candidates[candidate].failure_probability;
  }
  for (const int k : open_covering_) {
    residuals[k] = problem_.covering_constraints[k].needed;
    for (const int site : problem_.covering_constraints[k].sites) residuals[k] -= is_built[site];
  }
  for (const CountBound& bound : domain_.counts) {
    const std::vector<int>& members = groups_.all[bound.group].candidates;
    const auto built = std::ranges::count_if(
        picked, [&](int candidate) { return std::ranges::binary_search(members, candidate); });
    *++residual = static_cast<double>(bound.at_least ? bound.count - built : built - bound.count);
  }
}

}  // namespace redoubt::optimize::exact
