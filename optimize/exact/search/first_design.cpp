#include "optimize/exact/search/task.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "common/model/order.hpp"

namespace redoubt::optimize::exact {
namespace {

/// The position in `model` of the warehouse with the least shipping cost plus price, among the
/// warehouses that have a lane and pass `test`. Returns -1 if there is none.
template <class Test>
int cheapest(const AssignmentModel& model, const double* shipping,
             const std::vector<double>& prices, Test test) {
  int best = -1;
  double least = no_lane / 2;
  for (int k = 0; k < model.count(); ++k) {
    if (shipping[k] + prices[k] < least && test(k))
      std::tie(best, least) = std::pair(k, shipping[k] + prices[k]);
  }
  return best;
}

/// Moves the capacity prices by subgradient steps, so that no warehouse is the cheapest primary for
/// more demand than `share` of its capacity. The result is approximate.
void balance_loads(const AssignmentModel& model, double share, std::vector<double>& prices) {
  const FlatProblem& problem = model.problem();
  const StepSchedule schedule = problem.tuning.heuristics.greedy_prices;
  double length =
      schedule.step * (model.fixed_cost() + problem.min_shipping_cost) / problem.total_quantity;
  for (int iteration = 0; iteration < schedule.iterations; ++iteration) {
    std::vector<double> loads(model.count());
    for (int i = 0; i < problem.demands; ++i) {
      if (const int k = cheapest(model, model.as_primary(i), prices, [](int) { return true; });
          k >= 0)
        loads[k] += problem.quantity[i];
    }
    for (int k = 0; k < model.count(); ++k) {
      const double fill = loads[k] > 0 ? loads[k] / (share * model.limits()[k]) : 0;
      prices[k] = std::max(0.0, prices[k] + length * std::min(1.0, fill - 1));
    }
    length *= schedule.decay();
  }
}

/// Prices capacity, starting from `guess`, so that each warehouse keeps some spare. Then gives each
/// demand, the largest first, the cheapest primary with room, and in a second pass the cheapest
/// backup with room. Returns nothing if a demand does not fit or a side constraint is broken.
std::optional<Solution> assign_greedily(const AssignmentModel& model, const Prices& guess) {
  const FlatProblem& problem = model.problem();
  const int count = model.count();
  const int built = static_cast<int>(model.warehouses().size());
  const auto capacities = std::span(model.limits()).first(built);
  std::vector<double> prices;
  double spare = 0;  // what backups need, but not quite all that there is
  for (int k = 0; k < built; ++k) {
    prices.push_back(guess.capacity[model.warehouses()[k]]);
    spare += model.failure_probability(k) * capacities[k];
  }
  if (problem.n_minus_1)
    spare = std::max(spare, problem.tuning.heuristics.greedy_room * std::ranges::max(capacities));
  const double total = std::accumulate(capacities.begin(), capacities.end(), 0.0);
  spare = std::min(spare,
                   problem.tuning.heuristics.greedy_most_room * (total - problem.total_quantity));
  prices.resize(count);
  balance_loads(model, 1 - spare / total, prices);

  const std::vector<int> order =
      ordered_by(problem.demands, [&](int i) { return -problem.quantity[i]; });
  std::vector<double> room(model.limits().begin(), model.limits().begin() + count);
  std::vector<Share> shares;
  for (const int i : order) {
    const int own = cheapest(model, model.as_primary(i), prices,
                             [&](int k) { return problem.quantity[i] <= room[k]; });
    if (own < 0) return std::nullopt;
    room[own] -= problem.quantity[i];
    shares.push_back({i, model.first_pair(i, own)});
  }
  for (int row = count; row < model.rows(); ++row) room.push_back(room[row - count]);
  prices.assign(count, 0.0);
  for (Share& part : shares) {
    const int own = model.primary(part.pair);
    const double quantity = problem.quantity[part.demand];
    const int other = cheapest(model, model.as_backup(part.demand), prices, [&](int k) {
      return k != own && model.failure_probability(own) * quantity <= room[k] &&
             (!problem.n_minus_1 || quantity <= room[model.outage_row(own, k)]);
    });
    if (other < 0) return std::nullopt;
    part.pair += other;
    room[other] -= model.failure_probability(own) * quantity;
    if (problem.n_minus_1) room[model.outage_row(own, other)] -= quantity;
  }
  if (model.has_side_rows() && !model.fits(shares)) return std::nullopt;
  return model.solution(std::move(shares));
}

/// Grows a set from the node's built candidates by adding the others in order of usage. Once the
/// set has enough capacity, calls attempt(set) on ever larger sets until a call returns true.
template <class Attempt>
void grow_sets(const FlatProblem& problem, const Node& node, Attempt attempt) {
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
  for (const auto& [candidate, usage] : rank_by_usage(problem, node, unused, 0)) {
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

std::vector<std::pair<int, double>> rank_by_usage(const FlatProblem& problem, const Node& node,
                                                  Random& random, double noise) {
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
    for (auto other = problem.neighbours[site].begin();
         wanted > 0 && other != problem.neighbours[site].end(); ++other) {
      if (usage[*other] > problem.tuning.heuristics.sure_usage) continue;
      const double taken = std::min(wanted, usage[*other]);
      usage[*other] -= taken;
      wanted -= taken;
    }
  }
  return ranked;
}

void find_first_design(Task& task, const Node& node) {
  grow_sets(task.problem(), node, [&](const WarehouseSet& set) {
    task.try_set(set, node);
    return task.incumbent.solution() != nullptr || task.stopped();
  });
}

std::optional<Solution> greedy_design(const FlatProblem& problem, const Node& node) {
  std::optional<Solution> found;
  int attempts_left = problem.tuning.heuristics.greedy_sets;
  grow_sets(problem, node, [&](const WarehouseSet& set) {
    if (!problem.allows(set)) return false;
    found = assign_greedily(AssignmentModel(problem, set), node.prices);
    return found || --attempts_left == 0;
  });
  return found;
}

}  // namespace redoubt::optimize::exact
