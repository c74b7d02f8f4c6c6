#include "optimize/realized/realized.hpp"

#include "common/model/threads.hpp"
#include "optimize/exact/exact.hpp"
#include "optimize/realized/bound/bound.hpp"
#include "optimize/realized/search/search.hpp"
#include "optimize/realized/shortages.hpp"
#include "optimize/realized/starts.hpp"

namespace redoubt::optimize {
namespace {

using realized::TimeBudget;
using realized::tuning;

/// The main search. Raises the result's bound, collects designs to start from, and searches from
/// them for a better design than the result's.
void improve_on(RealizedResult& result, const Scenario& scenario, const RealizedOptions& options,
                TimeBudget& budget) {
  const realized::Instance instance(scenario, options.goal, options, *result.design, options.seed);
  const double upper_bound = result.score->objective;
  const double within_gap = 1 / (1 - std::max(options.gap, realized::tolerance::gap));
  result.bound = realized::bound_from_formula(instance, result.bound);
  if (upper_bound <= result.bound * within_gap) return;
  const auto report = [&](double value) {
    if (options.on_progress) options.on_progress({budget.seconds(), value, result.bound});
  };
  report(upper_bound);
  std::vector<Design> starts{*result.design};
  if (options.goal.hazards.empty()) {
    const RealizedBound found = realized::outage_bound(instance.problem, options, upper_bound,
                                                       budget.stop_after(tuning.time.outage_bound));
    result.bound = std::max(result.bound, found.bound);
    if (!found.relaxed_design.warehouses.empty()) starts.push_back(found.relaxed_design);
  } else {
    result.bound = std::max(
        result.bound, realized::recourse_bound(instance, upper_bound, options.effort,
                                               budget.stop_after(tuning.time.recourse_bound)));
  }
  report(upper_bound);
  const bool has_relaxed_design = starts.size() > 1;
  // Without a risk weight, the bound's warehouses are a better start than `designs_with_reserve`.
  const bool guided = has_relaxed_design && options.goal.risk_weight == 0;
  if (guided) {
    if (auto design = realized::assigned_for_n_minus_1(scenario, options, starts.back().warehouses,
                                                       budget.stop_after(tuning.time.starts)))
      starts.push_back(std::move(*design));
  } else {
    for (Design& design :
         realized::designs_with_reserve(scenario, options, budget.stop_after(tuning.time.starts)))
      starts.push_back(std::move(design));
  }
  for (const Design& start : options.starts) {
    if (!realized::is_allowed(scenario, options, start)) continue;
    realized::offer(scenario, options, starts.emplace_back(start), result);
  }
  // If the user stopped the bound, its set of warehouses still gets a moment to become a design.
  StopCheck should_stop = budget.stop_after(tuning.time.search);
  if (has_relaxed_design && stop_requested(options.should_stop))
    should_stop = [watch = Stopwatch()] {
      return watch.seconds() > tuning.time.seconds_after_stop;
    };
  std::optional<Design> found = realized::search(
      instance, starts,
      {.effort = options.effort,
       .patience = tuning.sets.patience / (guided ? tuning.sets.guided_patience_divisor : 1),
       .good_enough = result.bound * within_gap,
       .tolerance = options.tie_share > 0 ? 0 : realized::search_tolerance(options),
       .should_finish = budget.stop_after(tuning.time.new_sets),
       .should_stop = should_stop,
       .on_progress = report});
  if (found) realized::offer(scenario, options, std::move(*found), result);
}

/// Scores the formula's design, improves on it and sets the status.
RealizedResult solve_from(const Scenario& scenario, const RealizedOptions& options,
                          const Result& formula, TimeBudget& budget) {
  RealizedResult result{formula};
  if (formula.design) {
    on_threads(options.threads, [&] {
      result.score = score_design(scenario, *formula.design, options.goal, options.seed);
      result.objective = result.score->objective;
      if (!(scenario.total_demand() > 0)) return;
      // The main search leaves some time to those that limit shortages and break ties.
      TimeBudget first = budget.part(options.max_shortage_probability ? tuning.time.before_limit
                                     : options.tie_share > 0          ? tuning.time.before_tie
                                                                      : 1);
      improve_on(result, scenario, options, first);
      realized::limit_shortages(result, scenario, options, budget);
      realized::break_tie(result, scenario, options, budget);
    });
    result.bound = std::min(result.bound, result.objective.value_or(unlimited));
    const bool proven = result.score && result.score->exact() &&
                        result.gap() <= options.gap + realized::tolerance::gap;
    result.status = proven ? Status::optimal : budget.status();
  } else if (formula.status != Status::infeasible) {
    result.bound = 0;  // The formula's bound need not hold for the goal.
  }
  result.seconds = budget.seconds();
  return result;
}

}  // namespace

RealizedResult solve_realized(const Scenario& scenario, const RealizedOptions& options) {
  realized::check_options(options);
  TimeBudget budget(options);
  const double gap = realized::starting_gap(scenario, options, options.goal);
  return solve_from(
      scenario, options,
      realized::first_design(scenario, options, gap, budget, tuning.time.first_design), budget);
}

Result solve_formula_first(const Scenario& scenario, const Options& options, double time_share) {
  TimeBudget budget(options);
  return realized::first_design(scenario, options, options.gap, budget, time_share);
}

RealizedResult solve_realized(const Scenario& scenario, const RealizedOptions& options,
                              const Result& formula) {
  realized::check_options(options);
  TimeBudget budget(options);
  return solve_from(scenario, options, formula, budget);
}

void reconcile(const Scenario& scenario, const RealizedOptions& options, Result& formula,
               RealizedResult& realized) {
  if (!realized.design || !realized.score) return;
  realized::adopt_if_cheaper(scenario, options.gap, *realized.design, formula);
  if (formula.status != Status::time_limit || options.time_limit <= 0 || options.keep) return;
  Options kept = options;
  kept.on_progress = {};
  const Result assigned = solve_exact(CompiledProblem(scenario, realized.design->warehouses), kept);
  formula.seconds += assigned.seconds;
  if (!assigned.design ||
      !realized::adopt_if_cheaper(scenario, options.gap, *assigned.design, formula))
    return;
  Score score;
  on_threads(options.threads,
             [&] { score = score_design(scenario, *formula.design, options.goal, options.seed); });
  const bool is_tie = score.objective * (1 + options.tie_share) >= realized.score->objective;
  if (score.objective >= realized.score->objective ||
      !realized::keeps_shortage_limit(score, options) ||
      (is_tie && score.shortage_probability > realized.score->shortage_probability))
    return;
  realized.least.reset();
  realized.design = formula.design;
  realized.score = score;
  realized.objective = score.objective;
  realized.bound = std::min(realized.bound, score.objective);
}

}  // namespace redoubt::optimize
