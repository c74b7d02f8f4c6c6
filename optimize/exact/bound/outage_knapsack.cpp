#include "optimize/exact/bound/outage_knapsack.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

namespace redoubt::optimize::exact {

/// One outage's demands, as a heap of those that the spare capacity does not yet cover.
struct OutageKnapsack::OutageDemands {
  int site = 0;
  Item* first = nullptr;
  Item* next = nullptr;  // the heap ends here, and those that are covered follow
  Item* end = nullptr;
  double edge = 0;  // the spare capacity at which the heap's top is covered too
  double price = 0;

  static constexpr auto gains_less = [](const Item& a, const Item& b) { return a.gain < b.gain; };
  bool empty() const { return first == next; }
  double top_gain() const { return empty() ? 0 : first->gain; }
};

/// A queue for each other site in whose outage the candidate could earn anything.
std::vector<OutageKnapsack::OutageDemands> OutageKnapsack::list_queues(const OutageView& view,
                                                                       Scratch& scratch) {
  const std::size_t most = view.near.size() * block_size + 1;
  if (scratch.items.size() < most) {
    scratch.gains.resize(2 * most);
    scratch.items.resize(2 * most);
  }
  kernels().outage_gains(view, scratch.gains.data());
  std::vector<OutageDemands> queues;
  Item* end = scratch.items.data();
  const double* gain = scratch.gains.data();
  for (const int c : view.near) {
    const SurchargeCell& cell = view.cells[c];
    if (queues.empty() || queues.back().site != cell.site) queues.push_back({cell.site, end});
    for (int j = 0; j < block_size; ++j, ++gain) {
      *end = {*gain, view.candidate.quantity[cell.block * block_size + j], c * block_size + j};
      end += static_cast<int>(*gain > 0);
    }
    queues.back().next = queues.back().end = end;
  }
  std::erase_if(queues, [](const OutageDemands& queue) { return queue.empty(); });
  return queues;
}

/// Fills the capacity with primary demand, then frees capacity while the outages together, plus
/// `min_offer`, pay more for a unit than the primary demand does. Sets each queue's price, and
/// returns the packing of `primaries` and the spare capacity.
std::pair<Packing, double> OutageKnapsack::balance(std::span<Item> primaries,
                                                   std::vector<OutageDemands>& queues,
                                                   double capacity, double min_offer) {
  sort_by_gain(primaries);
  int marginal = 0;  // is displaced next, and wholly so at a spare capacity of `own_edge`
  double own_edge = capacity;
  for (; marginal < std::ssize(primaries) && primaries[marginal].weight < own_edge; ++marginal)
    own_edge -= primaries[marginal].weight;
  const auto is_partial = [&] { return marginal >= 0 && marginal < std::ssize(primaries); };
  const auto own_gain = [&] {
    return is_partial() ? primaries[marginal].gain : marginal < 0 ? unlimited : 0;
  };

  using Event = std::pair<double, OutageDemands*>;
  std::priority_queue<Event, std::vector<Event>, std::greater<>> events;
  double offered = min_offer;
  const auto enter = [&](OutageDemands& queue) {
    queue.price = queue.top_gain();
    offered += queue.price;
    if (queue.empty()) return;
    queue.edge += queue.first->weight;
    events.emplace(queue.edge, &queue);
  };
  for (OutageDemands& queue : queues) {
    std::make_heap(queue.first, queue.next, OutageDemands::gains_less);
    enter(queue);
  }
  double spare = 0;
  OutageDemands* last = nullptr;  // whose item ended last, so that it has a range of right prices
  while (offered > own_gain()) {
    if (events.empty() || !(events.top().first < own_edge)) {  // A primary demand leaves next.
      last = nullptr;
      spare = own_edge;
      if (--marginal >= 0) own_edge += primaries[marginal].weight;
      continue;
    }
    last = events.top().second;
    spare = last->edge;
    events.pop();
    offered -= last->price;
    std::pop_heap(last->first, last->next--, OutageDemands::gains_less);
    enter(*last);
    if (events.empty()) offered = min_offer;
  }
  if (last != nullptr) last->price += own_gain() - offered;
  const double part = is_partial() ? (own_edge - spare) / primaries[marginal].weight : 0;
  return {{std::max(marginal, 0), part, spare > 0 ? 0 : own_gain()}, spare};
}

/// Prices spare capacity in the periods in which two or more outages need it at once: sets
/// `joint_cost` and each `SparePrice::joint`, and subtracts that charge from the gains in `queues`.
/// An outage counts with its site's full failure probability if its demands gain enough to pay the
/// charge, and otherwise with less. Returns what a spare unit earns in such periods.
double OutageKnapsack::price_joint_outages(const FlatProblem& problem,
                                           const FlatCandidate& candidate, const OutageView& view,
                                           std::vector<OutageDemands>& queues) {
  const Parameters::Bound& tuning = problem.tuning.bound;
  const auto lost = [&](const Item& item) {
    const int i = view.cells[item.index / block_size].block * block_size + item.index % block_size;
    return std::max(0.0, view.candidate.shortage[i] - view.candidate.backup_transport[i] -
                             view.candidate.operating[i]);
  };
  const auto down = [&](const OutageDemands& queue) {
    return problem.sites[queue.site].min_probability;
  };
  double bids = 0, loss = 0, all = 0;
  for (OutageDemands& queue : queues) {
    const std::span items(queue.first, queue.end);
    const Packing enough =
        pack_fractions(items, usual_spare_ * std::max(tuning.min_joint_use, 1 - usual_fill_));
    queue.price = enough.price;
    if (queue.price == 0) continue;
    bids += enough.price;
    loss += enough.price * lost(items[enough.whole]);
    all += down(queue);
  }
  if (!(loss > 0 && all > 0)) return 0;
  joint_cost = tuning.joint_share * loss / bids;
  const double weight = problem.weighting.several * (1 - candidate.failure_probability);
  const auto chance = [&](const OutageDemands& queue) {
    const double bid = queue.price / (weight * joint_cost);
    return bid > down(queue) * (all - down(queue)) ? down(queue) : std::min(down(queue), bid / all);
  };
  for (int round = 0; round < 4; ++round) {  // towards `all` being the sum of the chances
    double sum = 0;
    for (const OutageDemands& queue : queues) sum += chance(queue);
    all = std::sqrt(all * sum);
  }
  double none = 1, one = 0;
  for (const OutageDemands& queue : queues) {
    one += (none - one) * chance(queue);
    none *= 1 - chance(queue);
  }
  for (OutageDemands& queue : queues) {
    const double with_another = chance(queue) * std::max(0.0, 1 - none / (1 - chance(queue)));
    const double joint = prices[queue.site].joint = weight * with_another;
    for (Item& item : std::span(queue.first, queue.end))
      item.gain -= joint * std::min(lost(item), joint_cost);
    queue.next = queue.end =
        std::remove_if(queue.first, queue.end, [](const Item& item) { return item.gain <= 0; });
  }
  return weight * joint_cost * std::max(0.0, 1 - none - one);
}

/// Lists in `taken` the demands that the `spare` capacity covers in each outage. Returns the mean
/// share of `spare` that an outage fills, weighted by the outages' joint prices.
double OutageKnapsack::list_taken(const std::vector<OutageDemands>& queues, double spare) {
  taken.clear();
  double filled = 0, room = 0;
  for (const OutageDemands& queue : queues) {
    const double joint = prices[queue.site].joint;
    const auto take = [&](const Item& item, double share) {
      taken.emplace_back(item.index, share);
      filled += joint * share * item.weight;
    };
    for (const Item& item : std::span(queue.next, queue.end)) take(item, 1);
    if (!queue.empty() && spare > 0)
      take(*queue.first, 1 - (queue.edge - spare) / queue.first->weight);
    room += joint * spare;
  }
  return room > 0 ? filled / room : usual_fill_;
}

Packing OutageKnapsack::solve(const FlatProblem& problem, const FlatCandidate& candidate,
                              const OutageView& view, std::span<Item> primaries, Scratch& scratch,
                              std::int64_t& work) {
  const Parameters::Bound& tuning = problem.tuning.bound;
  std::vector<OutageDemands> queues = list_queues(view, scratch);
  work += 200 + 30 * std::ssize(view.near) + 30 * std::ssize(primaries);
  if (!queues.empty()) work += 10 * (queues.back().end - queues.front().first);
  prices.assign(problem.sites.size(), {});
  double floor = problem.is_realized && usual_spare_ > 0
                     ? price_joint_outages(problem, candidate, view, queues)
                     : 0;
  auto [packing, spare] = balance(primaries, queues, candidate.capacity, floor);
  if (usual_spare_ < 0) {
    usual_spare_ = spare;
    usual_fill_ = tuning.first_fill;
    if (problem.is_realized && spare > 0)
      return solve(problem, candidate, view, primaries, scratch, work);
  }
  for (const OutageDemands& queue : queues) {
    prices[queue.site].alone = queue.price;
    floor += queue.price;
  }
  usual_spare_ = std::lerp(usual_spare_, spare, tuning.spare_weight);
  usual_fill_ = std::lerp(usual_fill_, list_taken(queues, spare), tuning.spare_weight);
  work += 60 * std::ssize(taken);
  packing.price = std::max(packing.price, floor);
  return packing;
}

}  // namespace redoubt::optimize::exact
