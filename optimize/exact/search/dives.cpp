#include "optimize/exact/search/task.hpp"

#include <utility>

#include "common/model/random.hpp"
#include "optimize/exact/known_optimum.hpp"

namespace redoubt::optimize::exact {
namespace {

/// The candidate of the same size at the earliest identical site that is still undecided. Building
/// at a later site would force the earlier sites open too.
int at_first_identical_site(const FlatProblem& problem, const Domain& domain, int candidate) {
  const FlatSite& own = problem.sites[problem.site_of(candidate)];
  if (own.previous_identical < 0 || domain.must_open[own.previous_identical]) return candidate;
  const int same =
      problem.sites[own.previous_identical].first_candidate + candidate - own.first_candidate;
  return domain.allowed[same] ? at_first_identical_site(problem, domain, same) : candidate;
}

/// One step of a dive: builds the undecided candidates that the relaxation nearly always builds,
/// and at least the best ranked 1 + (undecided usage / `usage_per_build`). Once hardly any usage is
/// left undecided, the other sites are closed instead.
void fix_most_used(const FlatProblem& problem, Node& node, Random& random, double noise,
                   double usage_per_build) {
  const Parameters::Heuristics& tuning = problem.tuning.heuristics;
  double open_usage = 0;
  for (int candidate = 0; candidate < problem.candidate_count(); ++candidate) {
    if (node.domain.allowed[candidate] && !node.domain.is_built(problem, candidate))
      open_usage += node.usage[candidate];
  }
  const bool finished = open_usage < tuning.final_usage;
  int count = finished ? 0 : 1 + static_cast<int>(open_usage / usage_per_build);
  for (const auto& [candidate, usage] : rank_by_usage(problem, node, random, noise)) {
    if (count-- > 0 || node.usage[candidate] > tuning.sure_usage) {
      node.domain.build(problem, at_first_identical_site(problem, node.domain, candidate));
    } else if (finished) {
      node.domain.close(problem, problem.site_of(candidate));
    }
  }
}

/// Builds candidates and bounds the node in turn until one set is left, and returns that set.
/// Returns nothing after a stop, or if the bound gets too high. A `seed` of 0 adds no randomness.
std::optional<WarehouseSet> dive_to_set(Task& task, Node& node, std::uint64_t seed,
                                        StepSchedule schedule, double usage_per_build) {
  const FlatProblem& problem = task.problem();
  Random random(mix_bits(seed), 1);
  while (!task.stopped()) {
    fix_most_used(problem, node, random, seed == 0 ? 0 : 1, usage_per_build);
    if (!task.bound(node, schedule, task.incumbent.cost() * problem.tuning.heuristics.dive_slack))
      break;
    if (auto set = node.domain.only_set(problem)) return set;
  }
  return std::nullopt;
}

}  // namespace

void first_dive(Task& task, Node& node) {
  const Parameters::Heuristics& tuning = task.tuning().heuristics;
  if (const auto set = dive_to_set(task, node, 0, tuning.first_dive, tuning.first_usage_per_build))
    task.try_set(*set, node);
}

void dive(Task& task, Node node, std::uint64_t seed, const std::vector<char>& is_free) {
  const Parameters::Heuristics& tuning = task.tuning().heuristics;
  const auto set = dive_to_set(task, node, seed, tuning.dive, tuning.usage_per_build);
  if (set && !task.knows(*set)) exchange_warehouses(task, *set, std::move(node), is_free);
}

void search_neighbourhood(Task& task, const Node& root, std::uint64_t seed) {
  const FlatProblem& problem = task.problem();
  const WarehouseSet kept = task.incumbent.solution()->warehouses;
  std::vector<int> built(problem.sites.size(), -1);
  for (const int candidate : kept) built[problem.site_of(candidate)] = candidate;

  count_path(problem, "a neighbourhood search");
  const Parameters::Heuristics& tuning = problem.tuning.heuristics;
  Random random(mix_bits(seed), 1);
  // With two regions, capacity can move from one end of the network to the other.
  std::vector<char> is_free(problem.sites.size(), 0);
  for (int regions = 1 + static_cast<int>(random.below(2)); regions > 0; --regions) {
    const int centre = problem.site_of(kept[random.below(kept.size())]);
    int to_free = tuning.fewest_freed + static_cast<int>(random.below(tuning.freed_spread));
    is_free[centre] = 1;
    for (const int site : problem.neighbours[centre]) {
      if (built[site] >= 0 && !problem.sites[site].must_open && --to_free == 0) break;
      is_free[site] = 1;
    }
  }

  Node node = root;
  node.domain = Domain::root(problem);
  node.bound = 0;
  for (int site = 0; site < problem.site_count(); ++site) {
    if (is_free[site]) continue;
    if (built[site] >= 0) {
      node.domain.build(problem, built[site]);
    } else {
      node.domain.close(problem, site);
    }
  }
  if (!task.bound(node, tuning.neighbourhood, task.incumbent.cost())) return;
  if (!problem.has_outages()) task.try_set(node.picked, node);
  dive(task, std::move(node), seed, is_free);
}

}  // namespace redoubt::optimize::exact
