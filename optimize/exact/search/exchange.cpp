#include "optimize/exact/search/task.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "optimize/exact/assignment/column_generation.hpp"
#include "optimize/knapsack.hpp"

namespace redoubt::optimize::exact {
namespace {

/// Replaces the candidate `out` by `in`. Either may be -1, to add or drop a warehouse.
struct Exchange {
  int out;
  int in;
  double estimate;  // of the change in cost
  double price;     // of the new candidate's capacity
};

/// Estimates how an exchange would change the set's cost, assuming that the other warehouses'
/// prices and the backups' costs stay fixed. The estimate is quick but optimistic.
class ExchangeEstimator {
 public:
  ExchangeEstimator(const FlatProblem& problem, const WarehouseSet& set, const Prices& prices)
      : problem_(problem),
        prices_(prices.capacity),
        service_penalties_(service_penalties(prices.service)),
        best_(problem.demands, no_lane),
        second_(best_),
        owner_(problem.demands) {
    std::vector<double> nearest_two(2 * problem.demands, no_lane);
    for (const int candidate : set) {
      for (int i = 0; i < problem.demands; ++i) {
        const double cost = problem.backup_transport(problem.site_of(candidate))[i] +
                            problem.operating(problem.candidates[candidate])[i] +
                            prices_[candidate];
        nearest_two[2 * i + 1] = smaller(nearest_two[2 * i + 1], larger(nearest_two[2 * i], cost));
        nearest_two[2 * i] = smaller(nearest_two[2 * i], cost);
      }
    }
    for (int i = 0; i < problem.demands; ++i) {
      double cost = nearest_two[2 * i + 1];
      if (problem.optional_backups) cost = smaller(cost, problem.shortage[i]);
      const bool has_one_backup = !is_lane(cost) && !problem.primary_rows.empty();
      backup_.push_back(has_one_backup ? nearest_two[2 * i] : cost);
    }
    for (const int candidate : set) {
      for (int i = 0; i < problem.demands; ++i) {
        const double cost = serving(candidate, i) + prices_[candidate];
        second_[i] = smaller(second_[i], larger(best_[i], cost));
        if (cost < best_[i]) std::tie(best_[i], owner_[i]) = std::pair(cost, candidate);
      }
    }
  }

  /// Makes the following estimates assume that candidate `out` is dropped, or none if `out` is -1.
  void remove(int out) {
    out_ = out;
    without_ = best_;
    saving_ = 0;
    if (out >= 0) {
      const FlatCandidate& gone = problem_.candidates[out];
      saving_ =
          gone.fixed_cost - prices_[out] * (prices_[out] < 0 ? gone.min_throughput : gone.capacity);
      for (int i = 0; i < problem_.demands; ++i) {
        if (owner_[i] != out) continue;
        without_[i] = second_[i];
        saving_ -= problem_.quantity[i] * (second_[i] - best_[i]);
      }
    }
    reach_.assign(problem_.blocks(), 0.0);
    for (int i = 0; i < problem_.demands; ++i)
      reach_[i / block_size] = larger(reach_[i / block_size], without_[i]);
  }

  /// Estimates replacing the removed candidate by `in`, which takes the demands that gain most.
  Exchange estimate(int in) {
    if (in < 0) return {out_, in, -saving_, 0};
    const FlatCandidate& candidate = problem_.candidates[in];
    items_.clear();
    for (int block = 0; block < problem_.blocks(); ++block) {
      if (problem_.block_min_cost(candidate.site)[block] >= reach_[block]) continue;
      for (int i = block * block_size; i < std::min(problem_.demands, (block + 1) * block_size);
           ++i) {
        const double gain = without_[i] - serving(in, i);
        if (gain > 0) items_.push_back({gain, problem_.quantity[i], i});
      }
    }
    const double price = pack_fractions(items_, candidate.capacity).price;
    double gain = price * candidate.capacity;
    for (const Item& item : items_) gain += item.weight * larger(item.gain - price, 0);
    return {out_, in, candidate.fixed_cost - gain - saving_, price};
  }

 private:
  /// The expected unit cost of demand `i` with this primary, before the price of capacity.
  double serving(int candidate, int i) const {
    const FlatCandidate& chosen = problem_.candidates[candidate];
    const double shipping =
        problem_.primary_transport(chosen.site)[i] + problem_.operating(chosen)[i];
    const double cost = (1 - chosen.failure_weight) * shipping + chosen.failure_weight * backup_[i];
    if (problem_.service.levels() == 0) return cost;
    return cost +
           problem_.service.units[i] * service_penalties_[problem_.levels_missed(chosen.site)[i]];
  }

  const FlatProblem& problem_;
  const std::vector<double>& prices_;
  std::vector<double> service_penalties_, best_, second_, backup_, without_, reach_;
  std::vector<int> owner_;
  std::vector<Item> items_;
  int out_ = -1;
  double saving_ = 0;
};

/// The exchanges that are estimated to gain, the most promising first. A warehouse moves only to
/// the sites most like its own.
std::vector<Exchange> list_exchanges(Task& task, const WarehouseSet& set, const Prices& prices) {
  const FlatProblem& problem = task.problem();
  std::vector<char> is_open(problem.sites.size(), 0);
  double spare = -problem.total_quantity;
  for (const int candidate : set) {
    is_open[problem.site_of(candidate)] = 1;
    spare += problem.candidates[candidate].capacity;
  }
  const auto capacity = [&](int candidate) {
    return candidate < 0 ? 0 : problem.candidates[candidate].capacity;
  };
  ExchangeEstimator estimator(problem, set, prices);
  std::vector<Exchange> exchanges;
  const auto consider = [&](int out, int in) {
    if (in == out || capacity(out) - capacity(in) > spare) return;
    task.work += 50 + problem.demands / 8;
    if (const Exchange exchange = estimator.estimate(in); exchange.estimate < 0)
      exchanges.push_back(exchange);
  };
  const auto consider_site = [&](int out, int site) {
    for (const int in : problem.sites[site].candidates()) consider(out, in);
  };

  estimator.remove(-1);
  for (int site = 0; site < problem.site_count() && std::ssize(set) < problem.max_warehouses;
       ++site) {
    if (!is_open[site]) consider_site(-1, site);
  }
  for (const int out : set) {
    const int site = problem.site_of(out);
    const bool stays = problem.sites[site].must_open;
    estimator.remove(out);
    if (!stays && std::ssize(set) > problem.min_warehouses) consider(out, -1);
    consider_site(out, site);
    if (stays) continue;
    int left = task.tuning().heuristics.exchange_sites;
    for (const int other : task.problem().neighbours[site]) {
      if (is_open[other]) continue;
      if (left-- == 0) break;
      consider_site(out, other);
    }
  }
  // The estimate is most optimistic where the capacity changes, so the others go first.
  std::ranges::stable_sort(exchanges, {}, [&](const Exchange& exchange) {
    return std::pair(capacity(exchange.out) != capacity(exchange.in), exchange.estimate);
  });
  return exchanges;
}

/// A set of warehouses with the prices and the cost of its assignment's LP. The cost is infinite
/// until the LP has been solved to an optimum below the cutoff.
struct RelaxedSet {
  WarehouseSet set;
  Prices prices;
  double cost = unlimited;
  std::int64_t work = 0;

  /// Solves the set's LP, starting from `prices`.
  void relax(const FlatProblem& problem, double cutoff) {
    const AssignmentModel model(problem, set);
    std::vector<double> row_prices = model.row_prices(prices);
    const AssignmentLp relaxation = relax_assignment(model, row_prices, cutoff);
    work = relaxation.work;
    if (relaxation.outcome != GubSimplex::Outcome::optimal) return;
    cost = relaxation.bound;
    model.update(prices, row_prices);
  }

  /// The set after the exchange, with prices to start its LP from.
  RelaxedSet after(const Exchange& exchange) const {
    RelaxedSet next{set, prices};
    std::erase(next.set, exchange.out);
    if (exchange.in < 0) return next;
    next.set.insert(std::ranges::upper_bound(next.set, exchange.in), exchange.in);
    next.prices.capacity[exchange.in] = exchange.price;
    return next;
  }
};

/// Solves the LP after each of the leading `exchanges` in turn, and applies to `present` the first
/// exchange that lowers its cost. Returns whether any did. Large sets try a few at once and take
/// the best. The exchanges that failed or were applied are added to `tried` as (out, in).
bool improve(Task& task, RelaxedSet& present, std::span<const Exchange> exchanges,
             std::set<std::pair<int, int>>& tried) {
  const Parameters::Heuristics& tuning = task.tuning().heuristics;
  const std::size_t at_once =
      present.set.size() > tuning.many_warehouses ? tuning.exchanges_at_once : 1;
  exchanges =
      exchanges.first(std::min(exchanges.size(), tuning.exchange_tries + present.set.size()));
  while (!exchanges.empty() && !task.stopped()) {
    std::vector<RelaxedSet> trials(std::min(at_once, exchanges.size()));
    const auto relax = [&](std::size_t k) {
      trials[k] = present.after(exchanges[k]);
      trials[k].relax(task.problem(), present.cost * (1 - tuning.exchange_gain));
    };
    if (at_once > 1) {
      tbb::parallel_for(std::size_t{0}, trials.size(), relax);
    } else {
      relax(0);
    }
    const auto best = std::ranges::min_element(trials, {}, &RelaxedSet::cost);
    for (std::size_t k = 0; k < trials.size(); ++k) {
      task.work += trials[k].work;
      if (trials[k].cost == unlimited || &trials[k] == &*best)
        tried.emplace(exchanges[k].out, exchanges[k].in);
    }
    if (best->cost < unlimited) {
      present = std::move(*best);
      return true;
    }
    exchanges = exchanges.subspan(trials.size());
  }
  return false;
}

}  // namespace

void exchange_warehouses(Task& task, const WarehouseSet& start, Node from,
                         const std::vector<char>& is_free) {
  const FlatProblem& problem = task.problem();
  const Parameters::Heuristics& tuning = task.tuning().heuristics;
  if (std::ssize(start) < problem.min_warehouses) return;
  RelaxedSet present{start, from.prices};
  present.relax(problem, task.incumbent.cost() * tuning.exchange_slack);
  task.work += present.work;
  if (present.cost == unlimited) return;
  // For the realized mean, the LP's costs can only be compared with each other.
  double assigned = problem.is_realized ? unlimited : task.incumbent.cost();
  std::int64_t next_assignment = 0;
  const auto assign = [&] {
    const std::int64_t before = task.work;
    from.prices = present.prices;
    assigned = present.cost;
    task.try_set(present.set, from, assigned);
    next_assignment = task.work + tuning.work_between_assignments * (task.work - before);
  };
  std::set<std::pair<int, int>> tried;
  for (bool improved = true; improved;) {
    if (present.cost < assigned * (1 - tuning.min_gain_to_assign) && task.work >= next_assignment)
      assign();
    if (task.closes_gap() && present.set.size() > tuning.many_warehouses) return;
    std::vector<Exchange> exchanges = list_exchanges(task, present.set, present.prices);
    std::erase_if(exchanges, [&](const Exchange& exchange) {
      const int site = problem.site_of(exchange.out >= 0 ? exchange.out : exchange.in);
      return tried.contains({exchange.out, exchange.in}) || (!is_free.empty() && !is_free[site]);
    });
    improved = improve(task, present, exchanges, tried);
  }
  assign();
}

}  // namespace redoubt::optimize::exact
