#include "optimize/exact/exact.hpp"

#include <algorithm>
#include <utility>

#include "common/model/assertion.hpp"
#include "common/model/threads.hpp"
#include "common/stopwatch.hpp"
#include "optimize/exact/known_optimum.hpp"
#include "optimize/exact/search/task.hpp"

namespace redoubt::optimize {
namespace {

/// Converts the solution to a design. A share whose backup is the dummy warehouse (see
/// AssignmentModel) gets no backup. In a bound on the realized cost, shares that use the dummy are
/// left out.
Design to_design(const exact::FlatProblem& problem, const exact::Solution& solution) {
  Design design;
  for (const int candidate : solution.warehouses)
    design.warehouses.push_back(problem.candidates[candidate].warehouse);
  const std::size_t built = design.warehouses.size();
  const std::size_t count = built + (problem.may_go_short() ? 1 : 0);
  for (const exact::Share& part : solution.shares) {
    const std::size_t primary = part.pair / count % count, backup = part.pair % count;
    if (problem.is_realized && std::max(primary, backup) == built) continue;
    design.assignments.push_back(
        {problem.demand_ids[part.demand], design.warehouses[primary].site,
         backup < built ? std::optional(design.warehouses[backup].site) : std::nullopt,
         part.share});
  }
  return design;
}

/// Gives the problem its parameters, stop check, probability levels and groups, and then runs the
/// branch and bound. The time limit counts from the start of `watch`.
exact::TreeState search_flat(exact::FlatProblem& problem, const Options& options,
                             const exact::Parameters& parameters, exact::KnownOptimum* known,
                             const Stopwatch& watch) {
  problem.tuning = parameters;
  problem.should_stop = [&] {
    return watch.seconds() >= options.time_limit || stop_requested(options.should_stop);
  };
  problem.known = known;
  if (known != nullptr) known->index_design(problem);
  problem.levels = exact::make_probability_levels(problem);
  exact::add_groups(problem);
  const auto report = [&](const exact::TreeState& state) {
    const exact::Solution* best = state.incumbent.solution();
    if (options.on_progress)
      options.on_progress(
          {watch.seconds(), best ? std::optional(best->cost) : std::nullopt, state.bound});
  };
  exact::TreeState end{exact::Incumbent(problem, options.gap)};
  on_threads(options.threads, [&] { end = exact::search(problem, options.gap, report); });
  return end;
}

}  // namespace

RealizedBound bound_realized(const CompiledProblem& compiled, const Options& options,
                             exact::FailureWeights weighting, double upper_bound,
                             const exact::Parameters& parameters, exact::KnownOptimum* known) {
  const Stopwatch watch;
  exact::FlatProblem problem = exact::flatten(compiled, options, upper_bound);
  exact::make_realized(problem, compiled, weighting, upper_bound);
  const exact::TreeState end = search_flat(problem, options, parameters, known, watch);
  RealizedBound found{.bound = end.bound, .work = end.work, .finished = end.finished};
  if (const exact::Solution* best = end.incumbent.solution())
    found.relaxed_design = to_design(problem, *best);
  return found;
}

Result solve_exact(const CompiledProblem& compiled, const Options& options,
                   const exact::Parameters& parameters, exact::KnownOptimum* known) {
  const Stopwatch watch;
  Result result;
  // A design that pays a capped cost shows that the cap was too low. The search then starts again,
  // with a higher cap that follows from `min_cost`.
  double min_cost = 0;
  for (bool restart = true; restart;) {
    restart = false;
    exact::FlatProblem problem = exact::flatten(compiled, options, min_cost);
    if (problem.max_warehouses < problem.min_warehouses) break;
    const exact::TreeState end = search_flat(problem, options, parameters, known, watch);

    if (const exact::Solution* best = end.incumbent.solution()) {
      Design design = to_design(problem, *best);
      complete_design(compiled, design);
      const double cost = confirmed_cost(compiled.scenario, design, options.capacity);
      if (cost < result.objective.value_or(unlimited)) {
        result.design = std::move(design);
        result.objective = cost;
      }
      const bool capped = cost > best->cost * (1 + exact::tolerance::cost);
      REDOUBT_ASSERT(cost >= best->cost * (1 - exact::tolerance::cost) && end.bound <= best->cost);
      REDOUBT_ASSERT(!capped || problem.cost_cap < unlimited);
      restart = capped && end.finished;
      if (restart) min_cost = std::max(best->cost, 1e-3 * problem.cost_cap);
    }
    result.bound =
        std::min(std::max(result.bound, end.bound), result.objective.value_or(unlimited));
    if (end.finished && !restart) {
      result.status = result.design ? Status::optimal : Status::infeasible;
    } else if (problem.stopped()) {
      result.status =
          stop_requested(options.should_stop) ? Status::interrupted : Status::time_limit;
    } else {
      result.status = Status::heuristic;
    }
  }
  result.seconds = watch.seconds();
  return result;
}

}  // namespace redoubt::optimize
