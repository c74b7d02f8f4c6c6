#include "optimize/exact/search/heuristics.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "optimize/exact/assignment/heuristics.hpp"

namespace redoubt::optimize::exact {
namespace {

/// Adds the node's candidates in order of usage, and calls attempt(set) on ever larger sets until
/// it returns true.
template <class Attempt>
void grow_sets(const Context& context, const Node& node, Attempt attempt) {
  const FlatProblem& problem = context.problem;
  WarehouseSet set;
  double usable = 0;
  double largest = 0;
  const auto add = [&](int candidate) {
    const FlatCandidate& chosen = problem.candidates[candidate];
    set.insert(std::upper_bound(set.begin(), set.end(), candidate), candidate);
    usable += chosen.capacity / (1 + chosen.failure_probability);
    largest = std::max(largest, chosen.capacity);
  };
  for (int candidate = 0; candidate < problem.candidate_count(); ++candidate) {
    if (node.domain.is_built(problem, candidate)) add(candidate);
  }
  double wanted = problem.tuning.heuristics.first_room * problem.total_quantity;
  Random unused(0);
  for (const auto& [candidate, usage] : rank_by_usage(context, node, unused, 0)) {
    const bool is_likely = usage >= 0.5;
    if (!is_likely && usable - (problem.has_outages() ? largest : 0) >= wanted) {
      if (attempt(set)) return;
      wanted *= problem.tuning.heuristics.room_growth;
    }
    add(candidate);
  }
  attempt(set);
}

}  // namespace

std::vector<std::pair<int, double>> rank_by_usage(const Context& context, const Node& node,
                                                  Random& random, double noise) {
  const FlatProblem& problem = context.problem;
  std::vector<int> sites;
  std::vector<int> best(problem.sites.size(), -1);
  std::vector<double> usage(problem.sites.size()), scale(usage), most(usage);
  for (int candidate = 0; candidate < problem.candidate_count(); ++candidate) {
    if (!node.domain.allowed[candidate] || node.domain.is_built(problem, candidate)) continue;
    const int site = problem.site_of(candidate);
    const double own = node.usage[candidate] * (1 + noise * random.uniform());
    if (best[site] < 0) sites.push_back(site);
    if (best[site] < 0 || std::pair(own, problem.candidates[candidate].capacity) >
                              std::pair(most[site], problem.candidates[best[site]].capacity))
      std::tie(best[site], most[site]) = std::pair(candidate, own);
    usage[site] += node.usage[candidate];
  }
  for (const int site : sites) scale[site] = usage[site] > 0 ? most[site] / usage[site] : 0;
  std::vector<std::pair<int, double>> ranked;
  while (!sites.empty()) {
    const auto next = std::ranges::max_element(
        sites, {}, [&](int site) { return std::pair(usage[site] * scale[site], most[site]); });
    const int site = *next;
    sites.erase(next);
    ranked.emplace_back(best[site], usage[site]);
    double wanted = 1 - std::exchange(usage[site], 0);
    for (auto other = context.groups.neighbours[site].begin();
         wanted > 0 && other != context.groups.neighbours[site].end(); ++other) {
      if (usage[*other] > problem.tuning.heuristics.sure_usage) continue;
      const double taken = std::min(wanted, usage[*other]);
      usage[*other] -= taken;
      wanted -= taken;
    }
  }
  return ranked;
}

void find_first_design(Task& task, const Node& node) {
  grow_sets(task.context(), node, [&](const WarehouseSet& set) {
    task.try_set(set, node);
    return task.incumbent.solution() != nullptr || task.stopped();
  });
}

std::optional<Solution> greedy_design(const Context& context, const Node& node) {
  const FlatProblem& problem = context.problem;
  std::optional<Solution> found;
  int attempts_left = problem.tuning.heuristics.greedy_sets;
  grow_sets(context, node, [&](const WarehouseSet& set) {
    if (!problem.allows(set)) return false;
    found = assign_greedily(AssignmentModel(problem, set), node.prices);
    return found || --attempts_left == 0;
  });
  return found;
}

}  // namespace redoubt::optimize::exact
