#include "optimize/knapsack.hpp"

#include <array>
#include <limits>

namespace redoubt::optimize {

Packing pack_fractions(std::span<Item> items, double capacity) {
  int low = 0;
  int high = static_cast<int>(items.size());
  double total = 0;
  for (const Item& item : items) total += item.weight;
  if (total <= capacity || items.empty()) return {high, 0, 0};
  // Quickselect with the median of three as the pivot. The critical item, which is the first that
  // does not fit, stays within [low, high).
  while (high - low > 1) {
    const double a = items[low].gain, b = items[(low + high) / 2].gain, c = items[high - 1].gain;
    const int median = (a < b) == (b < c) ? (low + high) / 2 : (b < a) == (a < c) ? low : high - 1;
    std::swap(items[median], items[high - 1]);
    const double pivot = items[high - 1].gain;
    int split = low;
    double weight = 0;
    for (int k = low; k < high - 1; ++k) {  // without branches, which would be unpredictable
      const Item item = items[k];
      const bool better = (item.gain > pivot) | ((item.gain == pivot) & (k & 1));
      items[k] = items[split];
      items[split] = item;
      split += better;
      weight += better * item.weight;
    }
    std::swap(items[split], items[high - 1]);
    if (weight > capacity && split > low) {
      high = split;
    } else if (weight + items[split].weight > capacity || split + 1 == high) {
      capacity -= weight;
      low = split;
      break;
    } else {
      capacity -= weight + items[split].weight;
      low = split + 1;
    }
  }
  return {low, std::clamp(capacity / items[low].weight, 0.0, 1.0), items[low].gain};
}

BinaryKnapsack::Answer BinaryKnapsack::pack(std::span<Item> items, double capacity,
                                            double tolerance) {
  const int count = static_cast<int>(items.size());
  const Packing start = pack_fractions(items, capacity);
  State best{-capacity, 0, 0};
  for (int k = 0; k < start.whole; ++k) {
    best.excess += items[k].weight;
    best.gain += items[k].weight * items[k].gain;
  }
  if (start.whole == count) return {count, best.gain};
  const double fractional_gain = best.gain - best.excess * start.price;
  sort_by_gain(items.first(start.whole));
  sort_by_gain(items.subspan(start.whole));

  // Items [first, last) have been tried both ways; those before are in and those after are out.
  int first = start.whole;
  int last = start.whole;
  std::array<int, 64> tried{};
  int steps = 0;
  states_.assign(1, best);
  double open_bound = fractional_gain;
  constexpr std::size_t state_limit = 300;
  for (bool add = true; !states_.empty() && (first > 0 || last < count); add = !add) {
    if (steps == std::ssize(tried) || states_.size() > state_limit) break;
    add = first == 0 || (add && last < count);
    const int k = add ? last++ : --first;
    const double weight = add ? items[k].weight : -items[k].weight;
    const double gain = weight * items[k].gain;
    if (fractional_gain + gain - weight * start.price <= best.gain + tolerance) continue;
    const std::uint64_t bit = std::uint64_t{1} << steps;
    tried[steps++] = k;

    // The most that a unit of free room could still gain, and the least that a unit of excess
    // must lose.
    const double filling = last < count ? items[last].gain : 0;
    const double emptying = first > 0 ? items[first - 1].gain : std::numeric_limits<double>::max();
    next_.clear();
    open_bound = 0;
    double dominating = -1;  // States come by rising weight, so each must gain more than the last.
    const auto consider = [&](const State& state) {
      if (state.gain <= dominating) return;
      dominating = state.gain;
      if (state.excess <= 0 && state.gain > best.gain) best = state;
      const double bound = state.gain - state.excess * (state.excess <= 0 ? filling : emptying);
      if (bound <= best.gain + tolerance) return;
      open_bound = std::max(open_bound, bound);
      next_.push_back(state);
    };
    auto kept = states_.begin();
    for (const State& state : states_) {
      const State flipped{state.excess + weight, state.gain + gain, state.flipped | bit};
      for (; kept != states_.end() && kept->excess <= flipped.excess; ++kept) consider(*kept);
      consider(flipped);
    }
    for (; kept != states_.end(); ++kept) consider(*kept);
    states_.swap(next_);
  }
  const bool finished = states_.empty() || (first == 0 && last == count);

  // Gains are above 0, so a sign can mark the packed items.
  for (int k = start.whole; k < count; ++k) items[k].gain = -items[k].gain;
  for (int step = 0; step < steps; ++step) {
    if ((best.flipped >> step & 1) != 0) items[tried[step]].gain = -items[tried[step]].gain;
  }
  const auto end =
      std::partition(items.begin(), items.end(), [](const Item& item) { return item.gain > 0; });
  for (auto item = end; item != items.end(); ++item) item->gain = -item->gain;
  return {static_cast<int>(end - items.begin()),
          std::max(best.gain + tolerance, finished ? 0 : open_bound)};
}

}  // namespace redoubt::optimize
