#include "optimize/exact/search/task.hpp"

#include <algorithm>

#include "optimize/exact/assignment/pricing.hpp"
#include "optimize/exact/search/line_search.hpp"
#include "optimize/exact/symmetry.hpp"

namespace redoubt::optimize::exact {

bool Task::bound(Node& node, StepSchedule schedule, double cutoff) {
  work += ascend(context_, node, schedule, cutoff);
  const FlatProblem& problem = context_.problem;
  const int line_searches =
      problem.has_side_rows() && !problem.is_realized() ? tuning().bound.line_searches : 0;
  for (int k = 0; k < line_searches && node.bound < cutoff && !stopped(); ++k) {
    if (!line_search(context_, node, schedule, cutoff, work)) break;
  }
  return node.bound < cutoff;
}

void Task::try_set(WarehouseSet set, const Node& from, double known_bound) {
  const FlatProblem& problem = context_.problem;
  set = in_canonical_order(problem, std::move(set));
  std::ranges::sort(set);
  const auto same = [&set](const PairSearch& search) { return search.warehouses() == set; };
  if (!problem.allows(set) || knows(set) || std::ranges::any_of(sets, same)) return;
  if (problem.is_realized()) return bound_set(set, from);
  work += sets.emplace_back(problem, set, known_bound).start(incumbent, from.prices);
}

/// The set's bound becomes its cost as an incumbent, since only the lowest bound matters. Its
/// shares, if any, are only those of the guiding LP.
void Task::bound_set(const WarehouseSet& set, Node node) {
  const FlatProblem& problem = context_.problem;
  node.domain = Domain::whole(problem);
  std::ranges::fill(node.domain.allowed, 0);
  for (const int candidate : set)
    node.domain.allowed[candidate] = node.domain.must_open[problem.candidates[candidate].site] = 1;
  node.count_multipliers.resize(problem.service.levels());
  node.bound = 0;
  for (const StepSchedule& schedule : tuning().bound.one_set) {
    if (!bound(node, schedule, incumbent.cost())) break;
  }
  if (stopped()) return;
  sets.emplace_back(problem, set, unlimited);
  if (node.bound >= incumbent.cost()) return;
  const PairModel model(problem, set);
  std::vector<double> prices = model.row_prices(node.prices);
  AssignmentLp guide = relax_assignment(model, prices, 2 * problem.cost_ceiling);
  work += guide.work;
  incumbent.offer(Solution{set, std::move(guide.shares), node.bound});
}

}  // namespace redoubt::optimize::exact
