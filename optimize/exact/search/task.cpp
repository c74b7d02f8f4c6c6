#include "optimize/exact/search/task.hpp"

#include <algorithm>

#include "optimize/exact/assignment/column_generation.hpp"
#include "optimize/exact/domain.hpp"

namespace redoubt::optimize::exact {
namespace {

/// Solves the LP of the node's picked set, searches the line from the node's multipliers towards
/// the LP's prices, and ascends from the best point. Returns whether the bound rose. This helps
/// where minimum throughputs or service levels are tight: many prices must then move together and
/// far, which the volume algorithm does slowly.
bool line_search(const FlatProblem& problem, Node& node, StepSchedule schedule, double cutoff,
                 std::int64_t& work) {
  const Parameters::Bound& tuning = problem.tuning.bound;
  double fractionality = 0;
  for (const int candidate : node.picked) fractionality += 1 - node.usage[candidate];
  if (fractionality >= tuning.line_max_fractionality ||
      std::ssize(node.picked) < problem.min_warehouses)
    return false;

  const AssignmentModel model(problem, node.picked);
  const std::vector<double> old_prices = model.row_prices(node.prices);
  std::vector<double> prices = old_prices;
  const AssignmentLp relaxation = relax_assignment(model, prices, 1.01 * cutoff);
  work += relaxation.work;
  if (relaxation.bound == unlimited ||
      relaxation.bound < node.dual_value * (1 + tuning.line_min_gain))
    return false;

  const auto before = cheapest_priced_costs(model, old_prices),
             after = cheapest_priced_costs(model, prices);
  Doubles direction(node.multipliers.size());
  for (int i = 0; i < problem.demands; ++i) {
    direction[i] = after[i].first - before[i].first;
    for (int level = 1; level <= problem.levels.count; ++level)
      direction[std::size_t(level) * problem.padded + i] = after[i].second - before[i].second;
  }
  for (int row = model.rows() - problem.service.levels(); row < model.rows(); ++row)
    direction.push_back(prices[row] - old_prices[row]);
  const double value = node.dual_value;
  work += ascend(problem, node, schedule, cutoff, direction);
  return node.dual_value > value;
}

}  // namespace

bool Task::bound(Node& node, StepSchedule schedule, double cutoff) {
  work += ascend(problem_, node, schedule, cutoff);
  const int line_searches =
      problem_.has_side_rows() && !problem_.is_realized ? tuning().bound.line_searches : 0;
  for (int k = 0; k < line_searches && node.bound < cutoff && !stopped(); ++k) {
    if (!line_search(problem_, node, schedule, cutoff, work)) break;
  }
  return node.bound < cutoff;
}

void Task::try_set(WarehouseSet set, const Node& from, double known_bound) {
  set = in_canonical_order(problem_, std::move(set));
  std::ranges::sort(set);
  const auto same = [&set](const AssignmentSearch& search) { return search.warehouses() == set; };
  if (!problem_.allows(set) || knows(set) || std::ranges::any_of(sets, same)) return;
  if (problem_.is_realized) return bound_set(set, from);
  work += sets.emplace_back(problem_, set, known_bound).start(incumbent, from.prices);
}

/// `try_set` for a bound on the realized cost. Bounds the set and offers the bound to the incumbent
/// as a solution's cost, since only the lowest bound of any set matters. The solution's shares come
/// from an LP, and only guide the search.
void Task::bound_set(const WarehouseSet& set, Node node) {
  node.domain = Domain::root(problem_);
  std::ranges::fill(node.domain.allowed, 0);
  for (const int candidate : set)
    node.domain.allowed[candidate] = node.domain.must_open[problem_.site_of(candidate)] = 1;
  node.service_and_design_multipliers.resize(problem_.service.levels());
  node.bound = 0;
  for (const StepSchedule& schedule : tuning().bound.one_set) {
    if (!bound(node, schedule, incumbent.cost())) break;
  }
  if (stopped()) return;
  sets.emplace_back(problem_, set, unlimited);
  if (node.bound >= incumbent.cost()) return;
  const AssignmentModel model(problem_, set);
  std::vector<double> prices = model.row_prices(node.prices);
  AssignmentLp guide = relax_assignment(model, prices, 2 * problem_.cost_upper_bound);
  work += guide.work;
  incumbent.offer(Solution{set, std::move(guide.shares), node.bound});
}

}  // namespace redoubt::optimize::exact
