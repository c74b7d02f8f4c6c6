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
  if (aim.formula_weight > 0) {
    return fmt::format("{:g} formula cost + {:g} realized mean", aim.formula_weight,
                       1 - aim.formula_weight);
  }
  return describe_goal({aim.risk_weight, level});
}

/// The weighted-sum method: runs one search for each goal in the parameters, each starting from all
/// designs found so far, and keeps the designs that no other dominates.
class FrontierSearch {
 public:
  FrontierSearch(const Scenario& scenario, const RealizedOptions& options,
                 realized::TimeBudget& budget)
      : scenario_(scenario), options_(options), budget_(budget) {}

  std::vector<FrontierDesign> trace(const Design& cheapest) && {
    add(cheapest, "formula cost");
    if (scenario_.total_demand() == 0) return std::move(found_);
    starts_ = realized::designs_with_reserve(scenario_, options_,
                                             budget_.stop_after(tuning.time.frontier_reserves));
    starts_.push_back(cheapest);
    double effort_left = 0;
    for (const FrontierGoal& aim : tuning.frontier.goals) effort_left += aim.effort;
    for (const FrontierGoal& aim : tuning.frontier.goals) {
      if (budget_.stop_after(1)()) break;
      search(aim, tuning.time.search * aim.effort / effort_left);
      effort_left -= aim.effort;
    }
    return distinct_designs();
  }

 private:
  void add(Design design, std::string aim) {
    const RiskGoal mean{0, options_.goal.risk_level, options_.goal.hazards};
    const double formula_cost = evaluate(scenario_, design).cost.total();
    const Score score = score_design(scenario_, design, mean, options_.seed);
    found_.push_back({std::move(design), formula_cost, score, std::move(aim)});
  }

  void search(const FrontierGoal& aim, double time_share) {
    const RiskGoal goal{aim.risk_weight, options_.goal.risk_level, options_.goal.hazards};
    realized::Instance instance(scenario_, goal, options_, found_[0].design, options_.seed);
    instance.formula_weight = aim.formula_weight;
    const auto report = [&](double value) {
      if (options_.on_progress) options_.on_progress({budget_.seconds(), value, 0});
    };
    std::optional<Design> design =
        realized::search(instance, starts_,
                         {.effort = aim.effort * options_.effort,
                          .tolerance = realized::search_tolerance(options_),
                          .should_finish = budget_.stop_after(tuning.time.new_sets * time_share),
                          .should_stop = budget_.stop_after(time_share),
                          .on_progress = report});
    if (!design) return;
    starts_.push_back(*design);
    add(std::move(*design), aim_name(aim, goal.risk_level));
  }

  /// The non-dominated designs without near-duplicates. Both ends and the least mean always stay.
  std::vector<FrontierDesign> distinct_designs() {
    std::vector<CostAndRisk> points;
    points.reserve(found_.size());
    for (const FrontierDesign& one : found_) points.push_back({one.formula_cost, one.score.cvar});
    const std::vector<std::size_t> order = non_dominated(points);
    const CostAndRisk step{
        tuning.frontier.min_step * (points[order.back()].cost - points[order.front()].cost),
        tuning.frontier.min_step * (points[order.front()].risk - points[order.back()].risk)};
    const std::size_t min_mean =
        std::ranges::min(order, {}, [&](std::size_t k) { return found_[k].score.mean; });
    std::vector<FrontierDesign> designs;
    bool last_must_stay = true;
    for (const std::size_t k : order) {
      const bool must_stay = k == order.front() || k == order.back() || k == min_mean;
      const bool duplicate = !designs.empty() &&
                             designs.back().score.cvar - points[k].risk < step.risk &&
                             points[k].cost - designs.back().formula_cost < step.cost;
      if (duplicate && !must_stay) continue;
      if (duplicate && !last_must_stay) designs.pop_back();
      designs.push_back(std::move(found_[k]));
      last_must_stay = must_stay;
    }
    return designs;
  }

  const Scenario& scenario_;
  const RealizedOptions& options_;
  realized::TimeBudget& budget_;
  std::vector<Design> starts_;
  std::vector<FrontierDesign> found_;
};

}  // namespace

Frontier trace_frontier(const Scenario& scenario, const RealizedOptions& options) {
  realized::check_options(options);
  realized::TimeBudget budget(options);
  Frontier frontier{.cheapest = realized::first_design(scenario, options, options.gap, budget,
                                                       tuning.time.frontier_first_design)};
  frontier.status = frontier.cheapest.status;
  if (const auto& cheapest = frontier.cheapest.design) {
    on_threads(options.threads, [&] {
      frontier.designs = FrontierSearch(scenario, options, budget).trace(*cheapest);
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
