#include "optimize/exact/search/dives.hpp"

#include <algorithm>
#include <utility>

#include "common/hash.hpp"
#include "optimize/exact/search/exchange.hpp"

namespace redoubt::optimize::exact {
namespace {

double next_uniform(std::uint64_t& state) {
  return static_cast<double>(mix_bits(++state) >> 11) * 0x1p-53;
}

/// Settles the open options that the relaxation nearly always builds, and one more.
void commit_favourites(const Problem& problem, Node& node, std::uint64_t& state, double noise) {
  std::vector<std::pair<double, int>> ranked;
  double open_usage = 0;
  for (int option = 0; option < problem.option_count(); ++option) {
    const int site = problem.options[option].site;
    if (!node.domain.allowed[option]) continue;
    if (node.domain.must_open[site] && node.domain.choices_at(problem, site) == 1) continue;
    open_usage += node.usage[option];
    ranked.emplace_back(-node.usage[option] * (1 + noise * next_uniform(state)), option);
  }
  std::sort(ranked.begin(), ranked.end());
  const bool finished = open_usage < 0.3;
  const int count = finished ? 0 : 1 + static_cast<int>(open_usage / 10);
  for (int k = 0; k < std::ssize(ranked); ++k) {
    const int option = ranked[k].second;
    if (!node.domain.allowed[option]) continue;
    if (k < count || node.usage[option] > 0.95) {
      node.domain.build(problem, option);
    } else if (finished) {
      node.domain.allowed[option] = 0;
    }
  }
}

}  // namespace

void dive(Task& task, Node node, std::uint64_t seed) {
  const Problem& problem = task.context().problem;
  const Effort effort{35, 0.04, 5};
  std::uint64_t state = mix_bits(seed);
  while (!task.stopped()) {
    commit_favourites(problem, node, state, seed == 0 ? 0 : 1);
    const bool alive = task.bound(node, effort, task.incumbent.cost() * 1.002);
    if (!alive) return;
    if (node.domain.only_set(problem)) break;
  }
  if (task.stopped()) return;
  const WarehouseSet set = node.domain.only_set(problem).value_or(node.picked);
  if (!task.knows(set)) exchange_warehouses(task, set, node.capacity_prices);
}

void rebuild_region(Task& task, const Node& root, std::uint64_t seed) {
  const Context& context = task.context();
  const Problem& problem = context.problem;
  const WarehouseSet kept = task.incumbent.solution()->warehouses;
  std::vector<int> built(problem.sites.size(), -1);
  for (const int option : kept) built[problem.options[option].site] = option;

  std::uint64_t state = mix_bits(seed);
  // With two regions, capacity can move from one end of the network to the other.
  std::vector<char> is_free(problem.sites.size(), 0);
  for (int regions = 1 + static_cast<int>(mix_bits(++state) % 2); regions > 0; --regions) {
    const int centre = problem.options[kept[mix_bits(++state) % kept.size()]].site;
    int to_free = 3 + static_cast<int>(mix_bits(++state) % 8);
    is_free[centre] = 1;
    for (const int site : context.groups.neighbours[centre]) {
      if (built[site] >= 0 && !problem.sites[site].must_open && --to_free == 0) break;
      is_free[site] = 1;
    }
  }

  Node node = root;
  node.domain = Domain::whole(problem);
  node.bound = 0;
  for (int site = 0; site < problem.site_count(); ++site) {
    if (is_free[site]) continue;
    if (built[site] >= 0) {
      node.domain.build(problem, built[site]);
    } else {
      node.domain.close(problem, site);
    }
  }
  if (!task.bound(node, {100, 0.06, 5}, task.incumbent.cost())) return;
  task.try_set(node.picked, node.capacity_prices);
  dive(task, std::move(node), seed);
}

}  // namespace redoubt::optimize::exact
