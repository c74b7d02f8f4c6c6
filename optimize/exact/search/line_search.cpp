#include "optimize/exact/search/line_search.hpp"

#include "optimize/exact/assignment/pricing.hpp"

namespace redoubt::optimize::exact {

bool line_search(const Context& context, Node& node, StepSchedule schedule, double cutoff,
                 std::int64_t& work) {
  const FlatProblem& problem = context.problem;
  const Parameters::Bound& tuning = problem.tuning.bound;
  double fractionality = 0;
  for (const int candidate : node.picked) fractionality += 1 - node.usage[candidate];
  if (fractionality >= tuning.line_max_fractionality ||
      std::ssize(node.picked) < problem.min_warehouses)
    return false;

  const PairModel model(problem, node.picked);
  const std::vector<double> old_prices = model.row_prices(node.prices);
  std::vector<double> prices = old_prices;
  const AssignmentLp relaxation = relax_assignment(model, prices, 1.01 * cutoff);
  work += relaxation.work;
  if (relaxation.bound == unlimited ||
      relaxation.bound < node.dual_value * (1 + tuning.line_min_gain))
    return false;

  const auto before = best_prices(model, old_prices), after = best_prices(model, prices);
  Doubles direction(node.multipliers.size());
  for (int i = 0; i < problem.demands; ++i) {
    direction[i] = after[i].first - before[i].first;
    for (int level = 1; level <= context.levels.count; ++level)
      direction[std::size_t(level) * problem.padded + i] = after[i].second - before[i].second;
  }
  for (int row = model.rows() - problem.service.levels(); row < model.rows(); ++row)
    direction.push_back(prices[row] - old_prices[row]);
  const double value = node.dual_value;
  work += ascend(context, node, schedule, cutoff, direction);
  return node.dual_value > value;
}

}  // namespace redoubt::optimize::exact
