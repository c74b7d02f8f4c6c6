#include "optimize/realized/starts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/errors.hpp"
#include "optimize/exact/exact.hpp"
#include "optimize/solve.hpp"

namespace redoubt::optimize::realized {
namespace {

std::size_t lane_count(const Scenario& scenario) {
  return scenario.sites().size() * scenario.demands().size();
}

bool has_many_lanes(const Scenario& scenario) {
  return lane_count(scenario) > tuning.starts.many_lanes;
}

}  // namespace

void check_options(const RealizedOptions& options) {
  const auto& [weight, level, hazards] = options.goal;
  if (!(weight >= 0 && weight <= 1)) throw InputError("the risk weight must lie in [0, 1]");
  if (!(level >= 0 && level < 1)) throw InputError("the risk level must lie in [0, 1)");
  if (!(options.effort > 0 && options.effort <= RealizedOptions::max_effort)) {
    throw InputError(fmt::format("the effort must lie in (0, {}]", RealizedOptions::max_effort));
  }
  for (const double share : {options.max_shortage_probability.value_or(0), options.tie_share}) {
    if (!(share >= 0 && share <= 1))
      throw InputError(
          "the largest shortage probability and the share of a tie must lie in [0, 1]");
  }
}

bool is_allowed(const Scenario& scenario, const Options& options, const Design& design) {
  const auto is_whole = [](const Assignment& assignment) { return assignment.share == 1; };
  return (!options.keep || std::ranges::is_permutation(*options.keep, design.warehouses)) &&
         (options.sourcing == Sourcing::split ||
          std::ranges::all_of(design.assignments, is_whole)) &&
         evaluate(scenario, design, options.capacity).feasible();
}

void offer(const Scenario& scenario, const RealizedOptions& options, Design design,
           RealizedResult& result) {
  const Score score = score_design(scenario, design, options.goal, options.seed);
  if (result.score && score.objective >= result.score->objective) return;
  result.design = std::move(design);
  result.score = score;
  result.objective = score.objective;
}

Result first_design(const Scenario& scenario, const Options& options, double gap,
                    TimeBudget& budget, double share) {
  std::atomic<bool> found = false;
  Options first = options;
  first.gap = gap;
  first.on_progress = [&](const Progress& now) {
    if (now.objective) found = true;
    if (options.on_progress) options.on_progress(now);
  };
  first.should_stop = [&, due = budget.stop_after(share)] {
    return found ? due() : stop_requested(options.should_stop);
  };
  Result result = solve(scenario, Method::exact, first);
  if (result.status == Status::interrupted) result.status = budget.status();
  return result;
}

bool adopt_if_cheaper(const Scenario& scenario, double gap, const Design& found, Result& formula) {
  const double cost = evaluate(scenario, found).cost.total();
  if (cost >= formula.objective.value()) return false;
  formula.design = found;
  formula.objective = cost;
  formula.bound = std::min(formula.bound, cost);
  if (formula.status == Status::time_limit && formula.gap() <= gap)
    formula.status = Status::optimal;
  return true;
}

double starting_gap(const Scenario& scenario, const Options& options, const RiskGoal& goal) {
  bool riskless = goal.hazards.empty();
  for (const SiteId site : scenario.sites().ids()) {
    riskless = riskless && scenario.failure_probability(site) == 0;
  }
  if (riskless) return options.gap;  // The formula cost is then the realized cost.
  const int size = has_many_lanes(scenario) ? 1 : 0;
  if (options.capacity == CapacityRule::n_minus_1)
    return std::max(options.gap, tuning.starts.n_minus_1_gap[size]);
  const bool very_many = lane_count(scenario) > tuning.starts.very_many_lanes;
  return std::max(options.gap, tuning.starts.gap[very_many ? 2 : size]);
}

std::vector<Design> designs_with_reserve(const Scenario& scenario, const Options& options,
                                         const StopCheck& should_stop) {
  if (options.keep) return {};
  const Options loose{.sourcing = Sourcing::split,
                      .gap = tuning.starts.reserve_gap[has_many_lanes(scenario) ? 1 : 0],
                      .threads = options.threads,
                      .should_stop = should_stop};
  std::span<const double> reserves = tuning.starts.reserves;
  if (has_many_lanes(scenario)) reserves = tuning.starts.many_lane_reserves;
  std::vector<Design> designs;
  for (const double reserve : reserves) {
    if (stop_requested(should_stop)) break;
    CompiledProblem problem(scenario);
    for (auto& at_site : problem.candidates) {
      for (Candidate& candidate : at_site) candidate.capacity /= 1 + reserve;
    }
    Result result = solve_exact(problem, loose);
    if (!result.design) break;
    designs.push_back(std::move(*result.design));
  }
  return designs;
}

std::optional<Design> assigned_for_n_minus_1(
    const Scenario& scenario, const Options& options,
    const std::optional<std::vector<Warehouse>>& warehouses, const StopCheck& should_stop) {
  if (has_many_lanes(scenario)) return std::nullopt;
  exact::Parameters brief;
  brief.tree.max_work = tuning.starts.n_minus_1_work;
  const Options strict{.sourcing = options.sourcing,
                       .capacity = CapacityRule::n_minus_1,
                       .threads = options.threads,
                       .should_stop = should_stop};
  return solve_exact(CompiledProblem(scenario, warehouses), strict, brief).design;
}

}  // namespace redoubt::optimize::realized
