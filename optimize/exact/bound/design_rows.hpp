#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "optimize/exact/domain.hpp"

namespace redoubt::optimize::exact {

/// The Lagrangian's constraints that involve only which warehouses are built, in this order: the
/// covering constraints, `FailureWeights::min_risk`, and the domain's count bounds. Their
/// multipliers are amounts of money, not costs per unit.
class DesignRows {
 public:
  DesignRows(const FlatProblem& problem, const Domain& domain)
      : problem_(problem), domain_(domain) {
    for (int k = 0; k < std::ssize(problem.covering_constraints); ++k) {
      const auto& [sites, needed] = problem.covering_constraints[k];
      if (std::ranges::count_if(sites, [&](int site) { return domain.must_open[site]; }) >= needed)
        continue;
      open_covering_.push_back(k);
      work_ += 2 * std::ssize(sites);
    }
  }

  std::size_t size() const {
    return problem_.covering_constraints.size() + 1 + domain_.counts.size();
  }
  /// Appends each multiplier's relative step length, which grows with the capacity concerned.
  void add_scales(Doubles& scales) const {
    const Parameters::Bound& tuning = problem_.tuning.bound;
    const double capacity = problem_.groups[0].typical_capacity;
    scales.insert(scales.end(), problem_.covering_constraints.size(),
                  tuning.covering_step * capacity);
    const double risk = std::ranges::max(problem_.candidates, {}, &Candidate::failure_probability)
                            .failure_probability;
    scales.push_back(risk > 0 ? capacity / (risk * risk) : 0);
    for (const CountBound& bound : domain_.counts)
      scales.push_back(tuning.count_step * problem_.groups[bound.group].typical_capacity);
  }

  /// Writes to `charges` each candidate's fixed cost less the multipliers that building it earns.
  /// Adds the multipliers times the rows' right-hand sides to `constant`.
  void charge(const double* multipliers, std::vector<double>& charges, double& constant) {
    const double risk_price = multipliers[problem_.covering_constraints.size()];
    constant += risk_price * problem_.weighting.min_risk;
    by_site_.assign(problem_.sites.size(), 0.0);
    for (const int k : open_covering_) {
      constant += problem_.covering_constraints[k].needed * multipliers[k];
      for (const int site : problem_.covering_constraints[k].sites)
        by_site_[site] += multipliers[k];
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
      for (const int candidate : problem_.groups[bound.group].candidates)
        charges[candidate] -= price;
    }
  }

  /// Writes by how much the picked warehouses violate each row.
  void write_residuals(const WarehouseSet& picked, double* residuals) {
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
      const int built = problem_.groups[bound.group].count_in(picked);
      *++residual = static_cast<double>(bound.at_least ? bound.count - built : built - bound.count);
    }
  }

  /// The work of one call of `charge`.
  std::int64_t work() const { return work_; }

 private:
  const FlatProblem& problem_;
  const Domain& domain_;
  std::vector<int> open_covering_;  // covering constraints not met by the sites that must open
  std::vector<double> by_site_;     // scratch
  std::int64_t work_ = 0;
};

}  // namespace redoubt::optimize::exact
