#include "optimize/realized/frontier.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/model/order.hpp"
#include "common/model/threads.hpp"
#include "optimize/realized/search/search.hpp"
#include "optimize/realized/starts.hpp"

namespace redoubt::optimize {
namespace {

using realized::FrontierGoal;
using realized::tuning;

/// What a search minimizes, in words.
std::string aim_name(const FrontierGoal& aim, double level) {
  const double weight = aim.formula_weight;
  if (weight == 0) return describe_goal({aim.risk_weight, level});
  return fmt::format("{:g} formula cost + {:g} realized mean", weight, 1 - weight);
}

/// Runs a search for each of `tuning.frontier.goals`, starting from all designs found so far (the
/// weighted-sum method). Returns `cheapest`, followed by the designs found.
std::vector<FrontierDesign> search_each_goal(const Scenario& scenario,
                                             const RealizedOptions& options, const Design& cheapest,
                                             realized::TimeBudget& budget) {
  std::vector<FrontierDesign> found;
  std::vector<Design> starts;
  const RiskGoal mean{0, options.goal.risk_level, options.goal.hazards};
  const auto add = [&](const Design& design, std::string aim) {
    starts.push_back(design);
    found.push_back({design, evaluate(scenario, design).cost.total(),
                     score_design(scenario, design, mean, options.seed), std::move(aim)});
  };
  add(cheapest, "formula cost");
  if (scenario.total_demand() == 0) return found;
  const auto with_reserves = realized::designs_with_reserve(
      scenario, options, budget.stop_after(tuning.time.frontier_reserves));
  starts.insert(starts.begin(), with_reserves.begin(), with_reserves.end());
  const auto report = [&](double value) {
    if (options.on_progress) options.on_progress({budget.seconds(), value, 0});
  };
  double effort_left = 0;
  for (const FrontierGoal& aim : tuning.frontier.goals) effort_left += aim.effort;
  for (const FrontierGoal& aim : tuning.frontier.goals) {
    if (budget.stop_after(1)()) break;
    const double time_share = tuning.time.search * aim.effort / effort_left;
    effort_left -= aim.effort;
    const RiskGoal goal{aim.risk_weight, mean.risk_level, mean.hazards};
    realized::Instance instance(scenario, goal, options, cheapest, options.seed);
    instance.formula_weight = aim.formula_weight;
    const realized::SearchControl control{
        .effort = aim.effort * options.effort,
        .tolerance = realized::search_tolerance(options),
        .should_finish = budget.stop_after(tuning.time.new_sets * time_share),
        .should_stop = budget.stop_after(time_share),
        .on_progress = report};
    if (const auto design = realized::search(instance, starts, control))
      add(*design, aim_name(aim, goal.risk_level));
  }
  return found;
}

/// The non-dominated designs by rising formula cost, without near-duplicates. The first, the last
/// and the one with the least realized mean are always kept.
std::vector<FrontierDesign> distinct_designs(std::vector<FrontierDesign> found) {
  std::vector<CostAndRisk> points;
  points.reserve(found.size());
  for (const FrontierDesign& one : found) points.push_back({one.formula_cost, one.score.cvar});
  const std::vector<std::size_t> order = non_dominated(points);
  const CostAndRisk step{
      tuning.frontier.min_step * (points[order.back()].cost - points[order.front()].cost),
      tuning.frontier.min_step * (points[order.front()].risk - points[order.back()].risk)};
  const std::size_t min_mean =
      std::ranges::min(order, {}, [&](std::size_t k) { return found[k].score.mean; });
  std::vector<FrontierDesign> designs;
  bool last_must_stay = true;
  for (const std::size_t k : order) {
    const bool must_stay = k == order.front() || k == order.back() || k == min_mean;
    const bool duplicate = !designs.empty() &&
                           designs.back().score.cvar - points[k].risk < step.risk &&
                           points[k].cost - designs.back().formula_cost < step.cost;
    if (duplicate && !must_stay) continue;
    if (duplicate && !last_must_stay) designs.pop_back();
    designs.push_back(std::move(found[k]));
    last_must_stay = must_stay;
  }
  return designs;
}

}  // namespace

Frontier trace_frontier(const Scenario& scenario, const RealizedOptions& options) {
  realized::check_options(options);
  realized::TimeBudget budget(options);
  Frontier frontier{.cheapest = realized::first_design(scenario, options, options.gap, budget,
                                                       tuning.time.frontier_first_design)};
  frontier.status = frontier.cheapest.status;
  if (const auto& cheapest = frontier.cheapest.design) {
    on_threads(options.threads, [&] {
      frontier.designs = distinct_designs(search_each_goal(scenario, options, *cheapest, budget));
    });
    frontier.status = budget.status();
    realized::adopt_if_cheaper(scenario, options.gap, frontier.designs[0].design,
                               frontier.cheapest);
  }
  frontier.seconds = budget.seconds();
  return frontier;
}

std::vector<std::size_t> non_dominated(std::span<const CostAndRisk> points) {
  const auto figures = [&](std::size_t k) { return std::pair(points[k].cost, points[k].risk); };
  std::vector<std::size_t> kept;
  for (const std::size_t k : ordered_by(points.size(), figures)) {
    // A fall in the last digits is rounding, not less risk.
    if (kept.empty() || points[k].risk < points[kept.back()].risk * (1 - realized::tolerance::gap))
      kept.push_back(k);
  }
  return kept;
}

}  // namespace redoubt::optimize
