#include "common/failure_states.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <unordered_map>

#include "common/failure_states_order.hpp"
#include "common/hash.hpp"
#include "common/model/failure_model.hpp"

// Given how many events of each hazard are under way, warehouses are independent. The states are
// thus a mixture of product distributions, whose ordered lists are merged here.

namespace redoubt {
namespace {

// A "way" is one state of one component of the mixture. Many ways can lead to the same state, so
// the work is limited: to this many ways for each state asked for, but at least `least_ways`.
constexpr std::size_t ways_per_state = 8;
constexpr std::size_t least_ways = std::size_t{1} << 16;
constexpr std::size_t most_mixtures = std::size_t{1} << 13;

/// The binomial distribution of the number of a hazard's events that are under way. If every event
/// hits for certain, all numbers above 0 have the same effect, and are counted as 1.
std::vector<Atom> events_under_way(const Hazard& hazard) {
  const auto periods = static_cast<double>(hazard.duration_periods);
  const double start = hazard.probability;
  if (start == 1) return {{periods, 1}};
  double log_probability = periods * std::log1p(-start);
  std::vector<Atom> counts{{0, std::exp(log_probability)}};
  if (hazard.hit_probability == 1) return {counts[0], {1, -std::expm1(log_probability)}};
  for (std::size_t k = 1; k <= hazard.duration_periods; ++k) {
    const auto count = static_cast<double>(k);
    log_probability += std::log((periods - count + 1) / count * start / (1 - start));
    counts.push_back({count, std::exp(log_probability)});
  }
  return counts;
}

/// The distribution of warehouse `w`'s availability, given the number of events of each hazard.
std::vector<Atom> availability_given(const FailureModel& model, std::size_t w,
                                     std::span<const double> events) {
  std::vector<Atom> losses{{0, model.probability[w]}};
  for (std::size_t t = 0; t < events.size(); ++t) {
    const RelevantHazard& relevant = model.relevant_hazards[t];
    if (events[t] > 0 && std::ranges::binary_search(relevant.exposed, w))
      losses.push_back({relevant.availability(), relevant.hit_probability(events[t])});
  }
  std::ranges::stable_sort(losses, {}, &Atom::value);
  double spared = 1;  // the probability that no worse loss occurs
  for (Atom& loss : losses) {
    const double hit = loss.weight;
    loss.weight *= spared;
    spared *= 1 - hit;
  }
  losses.push_back({1, spared});
  return losses;
}

/// Collects distinct failure states. Adding a state again adds to its probability.
class StateCollector {
 public:
  /// Returns false, and adds nothing, for a new state beyond `max_states`.
  bool add(std::span<const double> availability, double probability, std::size_t max_states) {
    FailureState state{probability};
    std::uint64_t hash = 0;
    for (std::size_t w = 0; w < availability.size(); ++w) {
      if (availability[w] == 1) continue;
      state.outages.push_back({w, availability[w]});
      hash = mix_bits(hash + w + 1) ^ std::bit_cast<std::uint64_t>(availability[w]);
    }
    for (auto [at, end] = positions_.equal_range(hash); at != end; ++at) {
      if (states_[at->second].outages != state.outages) continue;
      states_[at->second].probability += probability;
      return true;
    }
    if (states_.size() == max_states) return false;
    positions_.emplace(hash, states_.size());
    states_.push_back(std::move(state));
    return true;
  }

  FailureStates finish(bool complete) && {
    std::ranges::stable_sort(states_, std::greater(), &FailureState::probability);
    long double rest = 1;
    for (const FailureState& state : states_) rest -= state.probability;
    return {std::move(states_), complete ? 0 : std::max(1e-16, static_cast<double>(rest))};
  }

 private:
  std::vector<FailureState> states_;
  std::unordered_multimap<std::uint64_t, std::size_t> positions_;
};

}  // namespace

FailureStates enumerate_failure_states(std::span<const SiteId> sites,
                                       std::span<const double> failure_probability,
                                       std::span<const Hazard> hazards, std::size_t max_states) {
  return likeliest_states({sites, failure_probability, hazards}, max_states);
}

FailureStates likeliest_states(const FailureModel& model, std::size_t max_states) {
  std::vector<std::vector<Atom>> counts;
  counts.reserve(model.relevant_hazards.size());
  for (const RelevantHazard& relevant : model.relevant_hazards)
    counts.push_back(events_under_way(*relevant.hazard));
  LikeliestFirst unopened(std::move(counts));

  std::vector<std::pair<double, LikeliestFirst>> mixtures;
  std::priority_queue<std::pair<double, std::size_t>> next_ways;
  const auto offer_way = [&](std::size_t m) {
    const auto& [weight, states] = mixtures[m];
    if (!states.done()) next_ways.emplace(weight * states.probability(), m);
  };
  const auto open_mixture = [&] {
    const double weight = unopened.probability();
    const std::vector<double> events = unopened.take();
    std::vector<std::vector<Atom>> levels;
    for (std::size_t w = 0; w < model.sites.size(); ++w) {
      levels.push_back(availability_given(model, w, events));
    }
    mixtures.emplace_back(weight, LikeliestFirst(std::move(levels)));
    offer_way(mixtures.size() - 1);
  };

  StateCollector collector;
  for (std::size_t way = 0; way < least_ways || way / ways_per_state < max_states; ++way) {
    while (!unopened.done() && mixtures.size() < most_mixtures &&
           (next_ways.empty() || unopened.probability() > next_ways.top().first)) {
      open_mixture();
    }
    if (next_ways.empty()) return std::move(collector).finish(unopened.done());
    const auto [probability, m] = next_ways.top();
    next_ways.pop();
    if (!collector.add(mixtures[m].second.take(), probability, max_states)) break;
    offer_way(m);
  }
  return std::move(collector).finish(false);
}

std::vector<double> availability_of(std::span<const Outage> outages, std::size_t warehouses) {
  std::vector<double> availability(warehouses, 1.0);
  for (const Outage& outage : outages) availability[outage.warehouse] = outage.availability;
  return availability;
}

}  // namespace redoubt
