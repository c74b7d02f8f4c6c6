#include <tbb/parallel_for.h>

#include <cmath>
#include <map>

#include "optimize/exact/known_optimum.hpp"
#include "optimize/realized/bound/bound.hpp"

// A design's risk is the sum of its failure probabilities. The lower the risk, the more weight each
// failure has in CVaR. So designs are bounded in classes of risk, each with its own weights.

namespace redoubt::optimize::realized {
namespace {

/// The designs whose failure probabilities sum to a value in [min_risk, max_risk), and their bound.
struct RiskClass {
  double min_risk = 0;
  double max_risk = 0;
  double share = 1;  ///< The share of the work limit that bounding this class may use.
  double upper_bound = 0;
  RealizedBound found = {};
};

/// The exact method's parameters for a run of its tree on one class.
exact::Parameters class_parameters(const RiskGoal& goal, double max_work) {
  exact::Parameters parameters;
  parameters.tree.max_work = max_work;
  parameters.tree.strong_branchings = tuning.outage.strong_branchings;
  parameters.heuristics.dives = tuning.outage.dives;
  parameters.heuristics.success = tuning.outage.dive_success;
  parameters.heuristics.exchange_slack = tuning.outage.exchange_slack;
  if (goal.risk_weight > 0) {
    parameters.heuristics.root_dives = tuning.outage.tail_root_dives;
    parameters.bound.root[1].iterations = parameters.bound.root[2].iterations =
        parameters.bound.one_set[1].iterations = tuning.outage.tail_iterations;
  }
  return parameters;
}

}  // namespace

exact::FailureWeights tail_weighting(const RiskGoal& goal, double max_risk,
                                     double max_probability) {
  max_probability = std::min(max_probability, max_risk);
  if (!(max_probability > 0)) return {};
  // The weights are the largest that meet the conditions in docs/internals/realized-search.md.
  const double most = 1 / (1 - goal.risk_level);
  const double any_down =
      -std::expm1(std::log1p(-max_probability) * max_risk / max_probability);  // at most
  const double extra = std::max(0.0, max_risk - any_down);  // failures beyond a period's first
  const double several = std::min(most, 1 / (any_down * max_risk - extra));
  const double one = std::min(several, (1 + several * extra) / max_risk);
  if (!(one > 1) || most * (1 - any_down) < 1) return {};
  return {goal.blend(1, one), goal.blend(1, several)};
}

// Best-first search over classes of risk. The class with the lowest bound is split in two, or if it
// is narrow already, bounded again with more work.
RealizedBound outage_bound(const CompiledProblem& problem, const RealizedOptions& options,
                           double upper_bound, const StopCheck& should_stop,
                           exact::KnownOptimum* known) {
  const RiskGoal& goal = options.goal;
  const auto& settings = tuning.outage;
  const auto lanes = static_cast<double>(problem.choices.size() * problem.demands.size());
  double work_limit = options.effort * std::clamp(settings.work_per_lane * lanes, settings.min_work,
                                                  settings.max_work);
  if (goal.risk_weight > 0) work_limit *= settings.tail_share;
  Options limits{.sourcing = options.sourcing,
                 .gap = settings.gap,
                 .threads = options.threads,
                 .should_stop = should_stop};
  if (lanes <= settings.few_lanes)
    limits.gap = std::min(options.gap * settings.small_gap_share, settings.gap);

  RiskClass all{.share = goal.risk_weight == 0 ? 1 : settings.root_share,
                .upper_bound = upper_bound};
  double forced = 0, max_probability = 0, work = 0;
  for (const SiteId site : problem.choices.ids()) {
    if (problem.choices[site].sizes.empty()) continue;
    all.max_risk += problem.failure_probability(site);
    forced += problem.choices[site].must_open ? problem.min_failure_probability(site) : 0;
    max_probability = std::max(max_probability, problem.failure_probability(site));
  }
  all.max_risk += tolerance::risk;  // keeps the design that builds everywhere in this class

  std::multimap<double, RiskClass> classes;  // by bound
  const auto raise_bound = [&](RiskClass& one) {
    exact::FailureWeights weighting = tail_weighting(goal, one.max_risk, max_probability);
    weighting.min_risk = one.min_risk;
    const bool holds =
        known != nullptr && known->risk >= one.min_risk && known->risk < one.max_risk;
    const double max_work = std::min(one.share * work_limit, work_limit - work);
    RealizedBound found = bound_realized(problem, limits, weighting, one.upper_bound,
                                         class_parameters(goal, max_work), holds ? known : nullptr);
    found.bound = std::max(found.bound, one.found.bound);
    if (found.relaxed_design.warehouses.empty())
      found.relaxed_design = std::move(one.found.relaxed_design);
    one.found = std::move(found);
  };
  const auto add = [&](std::vector<RiskClass> some) {
    tbb::parallel_for(std::size_t{0}, some.size(), [&](std::size_t k) { raise_bound(some[k]); });
    for (RiskClass& one : some) {
      work += one.found.work;
      classes.emplace(one.found.bound, std::move(one));
    }
  };
  add({all});
  while (goal.risk_weight > 0 && work < work_limit && !stop_requested(should_stop)) {
    RiskClass weakest = classes.begin()->second;
    // Below a risk of 1 - risk_level, every failure has the largest weight, so no split helps.
    const double min_risk = std::max({weakest.min_risk, forced, 1 - goal.risk_level});
    const bool narrow = weakest.max_risk <= settings.narrow_class * min_risk;
    const double bound = weakest.found.bound;
    if (bound >= upper_bound || (narrow && weakest.found.finished && bound < weakest.upper_bound))
      break;
    classes.erase(classes.begin());
    if (narrow) {
      weakest.share = 1;
      weakest.upper_bound =
          bound > 0 ? std::min(upper_bound, settings.class_rise * bound) : upper_bound;
      add({weakest});
    } else {
      RiskClass lower = weakest;
      lower.max_risk = weakest.min_risk = std::sqrt(min_risk * weakest.max_risk);
      add({lower, weakest});
    }
  }
  return classes.begin()->second.found;
}

}  // namespace redoubt::optimize::realized
