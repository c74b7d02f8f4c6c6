#include "common/model/threads.hpp"
#include "optimize/exact/exact.hpp"
#include "optimize/infeasibility/reasons.hpp"
#include "optimize/realized/bound/bound.hpp"
#include "optimize/realized/search/search.hpp"
#include "optimize/realized/starts.hpp"
#include "optimize/solve.hpp"

namespace redoubt::optimize {
namespace {

using realized::tuning;

/// Improves the result by a short search from its design and from those starts whose warehouses the
/// scenario allows.
void search_again(const Scenario& scenario, const RealizedOptions& options,
                  realized::TimeBudget& budget, RealizedResult& result) {
  const realized::Instance instance(scenario, options.goal, options, *result.design, options.seed);
  std::vector<Design> starts = options.starts;
  std::erase_if(starts, [&](const Design& start) {
    return options.keep ? !std::ranges::is_permutation(*options.keep, start.warehouses)
                        : keep_conflict(scenario, {.keep = start.warehouses}).has_value();
  });
  if (std::ranges::count(starts, *result.design) == 0) starts.push_back(*result.design);
  // The bound's value is not used, only the set of warehouses that it proposes. Below an effort
  // of 1, that set is seldom a new one.
  if (!options.keep && options.goal.hazards.empty() && options.effort >= 1) {
    RealizedOptions brief = options;
    brief.effort *= tuning.again.effort;
    Design relaxed_design = realized::outage_bound(instance.problem, brief, result.score->objective,
                                                   budget.stop_after(tuning.time.again_bound))
                                .relaxed_design;
    if (!relaxed_design.warehouses.empty()) starts.push_back(std::move(relaxed_design));
  }
  if (auto found = realized::search(
          instance, starts,
          {.effort = tuning.again.effort * options.effort,
           .patience = static_cast<int>(tuning.again.patience / tuning.again.effort),
           .should_finish = budget.stop_after(tuning.time.new_sets),
           .should_stop = budget.stop_after(tuning.time.search)}))
    realized::offer(scenario, options, std::move(*found), result);
}

}  // namespace

RealizedResult solve_again(const Scenario& scenario, const RealizedOptions& options) {
  realized::check_options(options);
  realized::TimeBudget budget(options);
  RealizedResult result;
  const CompiledProblem problem(scenario, options.keep);
  if (auto reason = structural_reason(problem, options)) {
    result.reason = std::move(*reason);
    return result;
  }
  on_threads(options.threads, [&] {
    for (const Design& start : options.starts) {
      if (realized::is_allowed(scenario, options, start))
        realized::offer(scenario, options, start, result);
    }
    if (problem.demands.empty()) {
      if (auto without_demand = solve(scenario, Method::exact, options).design)
        realized::offer(scenario, options, *without_demand, result);
      return;
    }
    if (!result.design || !options.keep) {
      Options first = options;
      first.gap = tuning.again.first_gap;
      first.should_stop = budget.stop_after(result.design ? tuning.time.again_other_design
                                                          : tuning.time.again_first_design);
      Result formula = solve_exact(problem, first);
      if (formula.status == Status::infeasible) return;
      if (formula.design) realized::offer(scenario, options, std::move(*formula.design), result);
    }
    if (result.design) search_again(scenario, options, budget, result);
    result.status = budget.status();
  });
  if (result.design) result.status = budget.status();
  result.seconds = budget.seconds();
  return result;
}

}  // namespace redoubt::optimize
