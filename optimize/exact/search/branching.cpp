#include <algorithm>

#include "common/model/assertion.hpp"
#include "optimize/exact/search/task.hpp"

namespace redoubt::optimize::exact {
namespace {

/// A branching on a group: one child builds at most `below` of its candidates, and the other more.
struct CountBranching {
  int group = 0;
  int below = 0;
  double fraction = 0;
  double score = 0;
};

constexpr int all_groups = -1;

/// The key of one branching direction among the pseudo-costs.
int key_of(int group, bool up) { return 2 * group + (up ? 1 : 0); }

/// The group's pseudo-cost in this direction, or the mean of all groups if the group has no record.
double expected_gain(const PseudoCosts& costs, int group, bool up) {
  PseudoCosts::Record record = costs[key_of(group, up)];
  if (record.trials == 0) record = costs[key_of(all_groups, up)];
  return record.trials > 0 ? record.mean() + 1e-12 : 1;
}

/// A branching for each group whose count is undecided, the most promising first.
std::vector<CountBranching> rank_branchings(const FlatProblem& problem, const Node& node,
                                            const PseudoCosts& costs) {
  const Parameters::Tree& tuning = problem.tuning.tree;
  std::vector<CountBranching> branchings;
  for (int g = 0; g < std::ssize(problem.groups); ++g) {
    const CandidateGroup& group = problem.groups[g];
    double count = 0;
    int live = 0;
    for (const int candidate : group.candidates) {
      if (!node.domain.allowed[candidate]) continue;
      count += node.usage[candidate];
      ++live;
    }
    if (live == 0) continue;
    auto [least, most] = count_range(problem, node.domain, group);
    for (const CountBound& bound : node.domain.counts) {
      if (bound.group != g) continue;
      if (bound.at_least) least = std::max(least, bound.count);
      if (!bound.at_least) most = std::min(most, bound.count);
    }
    if (least >= most) continue;
    const int below = std::clamp(static_cast<int>(count), least, most - 1);
    const double fraction = std::clamp(count - below, 1e-3, 1 - 1e-3);
    double score =
        product_score(fraction * expected_gain(costs, g, false),
                      (1 - fraction) * expected_gain(costs, g, true), tuning.score_floor);
    if (std::min(fraction, 1 - fraction) < tuning.nearly_whole) score *= 1e-3;
    branchings.push_back({g, below, fraction, score});
  }
  std::ranges::stable_sort(branchings, std::greater(), &CountBranching::score);
  return branchings;
}

}  // namespace

void branch(Task& task, const Node& node, const PseudoCosts& costs) {
  const FlatProblem& problem = task.problem();
  if (const auto set = node.domain.only_set(problem)) {
    task.try_set(*set, node, node.bound);
    if (problem.is_realized && task.stopped()) task.nodes.push_back(node);
    return;
  }
  if (!problem.is_realized) task.try_set(node.picked, node);
  const double cutoff = task.incumbent.cutoff();
  if (node.bound >= cutoff) return;

  const Parameters::Tree& tuning = task.tuning().tree;
  double best_score = -1;
  int trials_left = 1 + tuning.strong_branchings;
  for (const CountBranching& branching : rank_branchings(problem, node, costs)) {
    std::vector<Node> children;
    std::array<double, 2> gains{};
    for (const bool up : {false, true}) {
      Node child = node;
      child.domain.restrict({branching.group, up, up ? branching.below + 1 : branching.below});
      const bool alive = task.bound(child, task.tuning().bound.child);
      gains[up] = std::max(0.0, std::min(child.dual_value, cutoff) - node.dual_value);
      const double moved = std::max(0.1, up ? 1 - branching.fraction : branching.fraction);
      for (const int group : {branching.group, all_groups})
        task.gains.emplace_back(key_of(group, up), gains[up] / moved);
      if (alive) children.push_back(std::move(child));
    }
    const double score = product_score(gains[0], gains[1], tuning.score_floor);
    const bool decisive = children.size() < 2;
    if (score > best_score || decisive) {
      best_score = score;
      task.nodes = std::move(children);
    }
    if (decisive || --trials_left == 0 ||
        (costs[key_of(branching.group, false)].trials > 0 &&
         std::min(gains[0], gains[1]) >= tuning.good_gain * (cutoff - node.bound)) ||
        task.stopped())
      break;
  }
  REDOUBT_ASSERT(!task.gains.empty());
}

}  // namespace redoubt::optimize::exact
