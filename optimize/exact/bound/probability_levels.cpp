#include "optimize/exact/bound/probability_levels.hpp"

#include <algorithm>
#include <cmath>

#include "common/model/assertion.hpp"

namespace redoubt::optimize::exact {

ProbabilityLevels make_probability_levels(const FlatProblem& problem) {
  std::vector<double> sorted;
  for (const SiteRisk& risk : problem.risks) {
    if (risk.failure_weight > 0) sorted.push_back(risk.failure_weight);
  }
  std::sort(sorted.begin(), sorted.end());

  // Closer together at the low end: reliable sites are built more often, and a mix with 0 is weak.
  ProbabilityLevels levels;
  for (int k = 1; k <= max_levels && !sorted.empty(); ++k) {
    const double quantile = std::pow(double(k) / max_levels, problem.tuning.bound.level_spacing);
    const double level = sorted[std::lround(quantile * static_cast<double>(sorted.size() - 1))];
    if (levels.count == 0 || level > levels.probability[levels.count - 1]) {
      levels.probability[levels.count++] = level;
    }
  }

  for (const SiteRisk& risk : problem.risks) {
    auto& mix = levels.mix.emplace_back();
    const double p = risk.failure_weight;
    if (p == 0) continue;
    int above = 0;
    while (levels.probability[above] < p) ++above;
    const double below = above > 0 ? levels.probability[above - 1] : 0;
    mix[above] = (p - below) / (levels.probability[above] - below);
    if (above > 0) mix[above - 1] = 1 - mix[above];
    REDOUBT_ASSERT(mix[above] > 0 && mix[above] <= 1);
  }
  return levels;
}

}  // namespace redoubt::optimize::exact
