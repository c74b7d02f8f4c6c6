#include "optimize/exact/flat_problem.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "common/model/order.hpp"

namespace redoubt::optimize::exact {
namespace {

using Matrix = std::vector<std::vector<double>>;

/// How much two sites' transport costs differ, over an even sample of the demands.
Matrix site_distances(const FlatProblem& problem) {
  const int stride = 1 + problem.demands / problem.tuning.tree.sampled_demands;
  Matrix samples(problem.site_count());
  double highest = 0;
  for (int site = 0; site < problem.site_count(); ++site) {
    for (int i = 0; i < problem.demands; i += stride) {
      const double cost = problem.transport(site, i);
      samples[site].push_back(cost);
      if (is_lane(cost)) highest = std::max(highest, cost);
    }
  }
  for (auto& row : samples) {
    for (double& cost : row) cost = std::min(cost, 2 * highest);
  }
  Matrix distance(problem.site_count(), std::vector<double>(problem.site_count(), 0.0));
  for (int a = 0; a < problem.site_count(); ++a) {
    for (int b = 0; b < a; ++b) {
      distance[a][b] = distance[b][a] =
          std::transform_reduce(samples[a].begin(), samples[a].end(), samples[b].begin(), 0.0,
                                std::plus<>(), [](double x, double y) { return std::abs(x - y); });
    }
  }
  return distance;
}

/// Clusters the sites by average linkage, with nearest-neighbour chains. Returns every cluster that
/// is formed, from the single sites to the cluster of all sites.
std::vector<std::vector<int>> cluster_sites(Matrix distance) {
  const int count = static_cast<int>(distance.size());
  std::vector<std::vector<int>> members(count);
  for (int site = 0; site < count; ++site) members[site] = {site};
  std::vector<std::vector<int>> clusters = members;
  std::vector<int> chain;
  for (int merges = 0; merges + 1 < count;) {
    if (chain.empty()) chain.push_back(0);  // the lower of two merged clusters lives on
    const int last = chain.back();
    const int before = chain.size() > 1 ? chain[chain.size() - 2] : -1;
    int nearest = before;
    for (int other = 0; other < count; ++other) {
      if (other == last || members[other].empty()) continue;
      if (nearest < 0 || distance[last][other] < distance[last][nearest]) nearest = other;
    }
    if (nearest != before) {
      chain.push_back(nearest);
      continue;
    }
    const auto [kept, gone] = std::minmax(last, before);
    const double weight =
        double(members[kept].size()) / double(members[kept].size() + members[gone].size());
    for (int other = 0; other < count; ++other) {
      distance[kept][other] = distance[other][kept] =
          weight * distance[kept][other] + (1 - weight) * distance[gone][other];
    }
    members[kept].insert(members[kept].end(), members[gone].begin(), members[gone].end());
    members[gone].clear();
    clusters.push_back(members[kept]);
    chain.resize(chain.size() - 2);
    ++merges;
  }
  return clusters;
}

}  // namespace

void add_groups(FlatProblem& problem) {
  const Matrix distance = site_distances(problem);
  for (int site = 0; site < problem.site_count(); ++site) {
    problem.neighbours.push_back(
        ordered_by(problem.site_count(), [&](int other) { return distance[site][other]; }));
    std::erase(problem.neighbours.back(), site);
  }

  std::set<std::vector<int>> seen;
  const auto add = [&](const std::vector<int>& candidates) {
    if (candidates.empty() || !seen.insert(candidates).second) return;
    double capacity = 0;
    for (const int candidate : candidates) capacity += problem.candidates[candidate].capacity;
    problem.groups.push_back({candidates, capacity / static_cast<double>(candidates.size())});
  };
  auto clusters = cluster_sites(distance);
  std::reverse(clusters.begin(), clusters.end());
  for (std::vector<int>& sites : clusters) {
    std::sort(sites.begin(), sites.end());
    std::vector<int> any_size;
    std::vector<std::vector<int>> by_class(problem.size_classes);
    for (const int site : sites) {
      for (const int candidate : problem.sites[site].candidates()) {
        any_size.push_back(candidate);
        by_class[problem.candidates[candidate].size_class].push_back(candidate);
      }
    }
    add(any_size);
    for (const auto& candidates : by_class) add(candidates);
  }
  for (int candidate = 0; candidate < problem.candidate_count(); ++candidate) add({candidate});
}

}  // namespace redoubt::optimize::exact
