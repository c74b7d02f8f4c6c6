#include <algorithm>

#include "common/model/assertion.hpp"
#include "optimize/realized/bound/bound.hpp"
#include "optimize/realized/search/incremental_cvar.hpp"

namespace redoubt::optimize::realized {
namespace {

/// Updates an exponential moving average.
void average_in(std::vector<double>& average, const std::vector<double>& newest) {
  for (std::size_t k = 0; k < average.size(); ++k) {
    average[k] += tuning.recourse.newest_weight * (newest[k] - average[k]);
  }
}

/// A Frank-Wolfe step on the tail weights: moves them by `share` of the way to the weights that
/// CVaR gives these costs. A convex combination of valid weights is valid.
void shift_tail(std::vector<PricedCase>& cases, const std::vector<double>& costs, double level,
                double share) {
  std::vector<double> probability(cases.size());
  for (std::size_t c = 0; c < cases.size(); ++c) probability[c] = cases[c].periods.probability;
  const std::vector<double> worst = tail_weights(costs, probability, level);
  for (std::size_t c = 0; c < cases.size(); ++c) {
    cases[c].tail_weight += share * (worst[c] - cases[c].tail_weight);
  }
}

/// Sets `trial` to `centre` with its prices moved along the subgradient in `average`, far enough to
/// raise the bound by `rise` if the bound were linear. Returns false if no price can move.
bool step_prices(const Instance& instance, const std::vector<PricedCase>& centre,
                 const RecourseSolution& average, double rise, std::vector<PricedCase>& trial) {
  const std::vector<DemandPart>& parts = instance.parts;
  double slope = 0;
  for (std::size_t c = 0; c < centre.size(); ++c) {
    const double weight = instance.goal.blend(centre[c].periods.probability, centre[c].tail_weight);
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const double direction = average.unshipped[c][i];
      if (direction > 0 && centre[c].prices[i] >= parts[i].shortage_cost) continue;
      slope += weight * parts[i].quantity * direction * direction;
    }
  }
  if (slope <= 0) return false;
  for (std::size_t c = 0; c < centre.size(); ++c) {
    trial[c].tail_weight = centre[c].tail_weight;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const double price = centre[c].prices[i] + rise / slope * average.unshipped[c][i];
      trial[c].prices[i] = std::clamp(price, 0.0, parts[i].shortage_cost);
    }
  }
  return true;
}

}  // namespace

// Each step starts at the best prices so far, and follows a moving average of the subgradients.
AscentResult ascend(const Instance& instance, const SiteChoices& choices,
                    std::vector<PricedCase>& cases, double upper_bound, AscentLimits limits,
                    const StopCheck& should_stop) {
  std::vector<PricedCase> trial = cases;
  RecourseSolution average = relax(instance, choices, cases);
  AscentResult ascent{average.bound, IndexedVector<SiteId, double>(choices.size(), 0.0),
                      average.work};
  double at_centre = average.bound;
  double step_share = tuning.recourse.first_step;
  for (int step = 1; step < limits.rounds * tuning.recourse.steps_per_round; ++step) {
    if (ascent.bound >= upper_bound || ascent.work > limits.work || stop_requested(should_stop))
      break;
    const bool reweigh =
        instance.goal.risk_weight > 0 && step % tuning.recourse.steps_per_round == 0;
    if (reweigh) {
      const int round = step / tuning.recourse.steps_per_round;
      shift_tail(cases, average.case_costs, instance.goal.risk_level, 2.0 / (2 + round));
      trial = cases;
    } else if (!step_prices(instance, cases, average, step_share * (upper_bound - at_centre),
                            trial)) {
      continue;
    }
    const RecourseSolution found = relax(instance, choices, trial);
    if (found.bound > at_centre || reweigh) {
      at_centre = found.bound;
      cases.swap(trial);
      step_share = std::min(tuning.recourse.max_step, step_share * tuning.recourse.growth);
    } else {
      step_share *=
          instance.goal.risk_weight > 0 ? tuning.recourse.tail_decay : tuning.recourse.decay;
    }
    ascent.bound = std::max(ascent.bound, found.bound);
    ascent.work += found.work;
    average_in(average.case_costs, found.case_costs);
    for (std::size_t c = 0; c < cases.size(); ++c)
      average_in(average.unshipped[c], found.unshipped[c]);
    std::vector<double> built(choices.size());
    for (const Warehouse& warehouse : found.built) built[warehouse.site.value()] = 1;
    average_in(ascent.built_share, built);
  }
  double tail_weight = 0;
  for (const PricedCase& priced : cases) tail_weight += priced.tail_weight;
  REDOUBT_ASSERT(std::abs(tail_weight - 1) < tolerance::weight_sum);  // or CVaR is not bounded
  return ascent;
}

}  // namespace redoubt::optimize::realized
