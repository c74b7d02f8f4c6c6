#include <tbb/parallel_for.h>

#include <cmath>
#include <map>

#include "optimize/exact/known_optimum.hpp"
#include "optimize/realized/bound/bound.hpp"

// A design's risk is the sum of its failure probabilities. The lower the risk, the more weight each
// failure has in CVaR. So designs are bounded in classes of risk, each with its own weights.

namespace redoubt::optimize::realized {
namespace {

/// The designs whose risk lies in [min_risk, max_risk), and the bound found for them.
struct RiskClass {
  double min_risk = 0;
  double max_risk = 0;
  double share = 1;  ///< Of the work limit, for bounding it.
  double upper_bound = 0;
  RealizedBound found = {};
};

/// Best-first search over classes of risk. The class with the lowest bound is split in two, or if
/// it is narrow already, bounded again with more work.
class RiskClasses {
 public:
  RiskClasses(const CompiledProblem& problem, const RealizedOptions& options, double upper_bound,
              const StopCheck& should_stop, exact::KnownOptimum* known)
      : problem_(problem), goal_(options.goal), upper_bound_(upper_bound), known_(known) {
    const auto lanes = static_cast<double>(problem.choices.size() * problem.demands.size());
    work_limit_ = options.effort * std::clamp(tuning.outage.work_per_lane * lanes,
                                              tuning.outage.min_work, tuning.outage.max_work);
    if (goal_.risk_weight > 0) work_limit_ *= tuning.outage.tail_share;
    limits_ = {
        .sourcing = options.sourcing,
        .gap = lanes > tuning.outage.few_lanes
                   ? tuning.outage.gap
                   : std::min(options.gap * tuning.outage.small_gap_share, tuning.outage.gap),
        .threads = options.threads,
        .should_stop = should_stop};
  }

  RealizedBound run() {
    RiskClass all{.share = goal_.risk_weight == 0 ? 1 : tuning.outage.root_share,
                  .upper_bound = upper_bound_};
    double forced = 0;
    for (const SiteId site : problem_.choices.ids()) {
      if (problem_.choices[site].sizes.empty()) continue;
      all.max_risk += problem_.failure_probability(site);
      forced += problem_.choices[site].must_open ? problem_.min_failure_probability(site) : 0;
      max_probability_ = std::max(max_probability_, problem_.failure_probability(site));
    }
    all.max_risk += tolerance::risk;  // keeps the design that builds everywhere in this class
    add({all});
    while (goal_.risk_weight > 0 && work_ < work_limit_ && !stop_requested(limits_.should_stop)) {
      RiskClass weakest = classes_.begin()->second;
      // With less risk than the tail holds, every failure already has the most weight.
      const double min_risk = std::max({weakest.min_risk, forced, 1 - goal_.risk_level});
      const bool narrow = weakest.max_risk <= tuning.outage.narrow_class * min_risk;
      const RealizedBound& found = weakest.found;
      if (found.bound >= upper_bound_ ||
          (narrow && found.finished && found.bound < weakest.upper_bound))
        break;
      classes_.erase(classes_.begin());
      if (narrow) {
        weakest.share = 1;
        weakest.upper_bound = found.bound > 0
                                  ? std::min(upper_bound_, tuning.outage.class_rise * found.bound)
                                  : upper_bound_;
        add({weakest});
      } else {
        RiskClass lower = weakest;
        lower.max_risk = weakest.min_risk = std::sqrt(min_risk * weakest.max_risk);
        add({lower, weakest});
      }
    }
    return classes_.begin()->second.found;
  }

 private:
  /// Bounds these classes in parallel, and adds them to the open ones.
  void add(std::vector<RiskClass> some) {
    tbb::parallel_for(std::size_t{0}, some.size(), [&](std::size_t k) { bound(some[k]); });
    for (RiskClass& one : some) {
      work_ += one.found.work;
      classes_.emplace(one.found.bound, std::move(one));
    }
  }

  /// Raises the class's bound by a run of the exact method's tree.
  void bound(RiskClass& one) const {
    exact::FailureWeights weighting = tail_weighting(goal_, one.max_risk, max_probability_);
    weighting.min_risk = one.min_risk;
    exact::Parameters parameters;
    parameters.tree.max_work = std::min(one.share * work_limit_, work_limit_ - work_);
    parameters.tree.strong_branchings = tuning.outage.strong_branchings;
    parameters.heuristics.dives = tuning.outage.dives;
    parameters.heuristics.success = tuning.outage.dive_success;
    parameters.heuristics.exchange_slack = tuning.outage.exchange_slack;
    if (goal_.risk_weight > 0) {
      parameters.heuristics.root_dives = tuning.outage.tail_root_dives;
      parameters.bound.root[1].iterations = parameters.bound.root[2].iterations =
          parameters.bound.one_set[1].iterations = tuning.outage.tail_iterations;
    }
    const bool holds =
        known_ != nullptr && known_->risk >= one.min_risk && known_->risk < one.max_risk;
    RealizedBound found = bound_realized(problem_, limits_, weighting, one.upper_bound, parameters,
                                         holds ? known_ : nullptr);
    found.bound = std::max(found.bound, one.found.bound);
    if (found.relaxed_design.warehouses.empty())
      found.relaxed_design = std::move(one.found.relaxed_design);
    one.found = std::move(found);
  }

  const CompiledProblem& problem_;
  const RiskGoal& goal_;
  double upper_bound_;
  exact::KnownOptimum* known_;
  Options limits_;
  double work_limit_ = 0;
  double work_ = 0;
  double max_probability_ = 0;
  std::multimap<double, RiskClass> classes_;  // by bound
};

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

RealizedBound outage_bound(const CompiledProblem& problem, const RealizedOptions& options,
                           double upper_bound, const StopCheck& should_stop,
                           exact::KnownOptimum* known) {
  return RiskClasses(problem, options, upper_bound, should_stop, known).run();
}

}  // namespace redoubt::optimize::realized
