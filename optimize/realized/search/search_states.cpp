#include <algorithm>
#include <bit>
#include <unordered_set>

#include "common/model/random.hpp"
#include "optimize/realized/search/goal_tracker.hpp"

namespace redoubt::optimize::realized {
namespace {

/// A hash of one outage. That of a failure state is the sum over its outages.
std::uint64_t outage_key(std::size_t warehouse, double availability) {
  return subkey(warehouse, std::bit_cast<std::uint64_t>(availability));
}

/// The first `count` sampled trials whose states are not among the `listed`.
std::vector<FailureState> unlisted_trials(const Instance& instance,
                                          std::span<const Warehouse> warehouses,
                                          std::span<const FailureState> listed, std::size_t count) {
  std::unordered_set<std::uint64_t> known;
  for (const FailureState& state : listed) {
    std::uint64_t key = 0;
    for (const auto [w, availability] : state.outages) key += outage_key(w, availability);
    known.insert(key);
  }
  std::vector<std::uint64_t> keys(tuning.states.trials);
  for (std::size_t w = 0; w < warehouses.size(); ++w) {
    for (const SampledOutage& hit : instance.sampled_outages_of(warehouses[w])) {
      keys[hit.trial] += outage_key(w, hit.availability);
    }
  }
  const bool normal_is_listed = known.contains(0);
  std::vector<int> row(keys.size(), no_site);
  std::vector<FailureState> states;
  for (std::size_t trial = 0; trial < keys.size() && states.size() < count; ++trial) {
    if (keys[trial] == 0 ? normal_is_listed : known.contains(keys[trial])) continue;
    row[trial] = static_cast<int>(states.size());
    states.emplace_back();
  }
  for (std::size_t w = 0; w < warehouses.size(); ++w) {
    for (const auto [trial, availability] : instance.sampled_outages_of(warehouses[w])) {
      if (row[trial] != no_site) states[row[trial]].outages.push_back({w, availability});
    }
  }
  return states;
}

}  // namespace

std::vector<FailureState> search_states(const Instance& instance,
                                        std::span<const Warehouse> warehouses, std::size_t detail) {
  const FailureModel model = failure_model(instance.problem, warehouses, instance.goal.hazards);
  // About twice as many as there are ways for two things to fail.
  const std::size_t causes = warehouses.size() + instance.goal.hazards.size();
  auto [states, left_out] = likeliest_states(
      model,
      detail * std::clamp(causes * causes, tuning.states.min_listed, tuning.states.max_listed));
  if (left_out == 0) return std::move(states);

  std::vector<FailureState> rest =
      unlisted_trials(instance, warehouses, states, detail * tuning.states.max_sampled);
  if (rest.empty()) states.back().probability += left_out;
  for (FailureState& state : rest) {
    states.push_back({left_out / static_cast<double>(rest.size()), std::move(state.outages)});
  }
  return std::move(states);
}

}  // namespace redoubt::optimize::realized
