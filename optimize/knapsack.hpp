#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace redoubt::optimize {

/// Something that a knapsack may hold.
struct Item {
  double gain = 0;  ///< Per unit of weight; above 0.
  double weight = 0;
  int index = 0;  ///< Any number by which the caller knows the item.
};

/// A solution of the continuous knapsack problem: the first `whole` items, and the share `part` of
/// the next one.
struct Packing {
  int whole = 0;
  double part = 0;
  double price = 0;  ///< The dual price: the gain of the first item that does not fit, or 0.
};

inline void sort_by_gain(std::span<Item> items) {
  std::sort(items.begin(), items.end(),
            [](const Item& a, const Item& b) { return a.gain > b.gain; });
}

/// Solves the continuous knapsack problem in linear time. Moves the packed items to the front.
Packing pack_fractions(std::span<Item> items, double capacity);

/// Calls visit(item, its packed share) for each item that is packed, wholly or in part.
template <class Visit>
void for_each_packed(std::span<const Item> items, Packing packing, Visit visit) {
  for (int k = 0; k < packing.whole; ++k) visit(items[k], 1.0);
  if (packing.part > 0) visit(items[packing.whole], packing.part);
}

/// Adds `weight` times each item's packed share to `totals[item.index]`.
inline void add_packed(std::span<const Item> items, Packing packing, double weight,
                       double* totals) {
  for_each_packed(items, packing,
                  [&](const Item& item, double share) { totals[item.index] += weight * share; });
}

inline double packed_weight(std::span<const Item> items, Packing packing) {
  double weight = 0;
  for_each_packed(items, packing,
                  [&](const Item& item, double share) { weight += item.weight * share; });
  return weight;
}

/// Solves 0-1 knapsack problems by dynamic programming on a core of items, which expands from the
/// critical item of the continuous solution. It reuses its memory from one problem to the next.
class BinaryKnapsack {
 public:
  struct Answer {
    int whole = 0;     ///< The best packing found is the first `whole` items.
    double bound = 0;  ///< No packing gains more. It is loose if the search was cut short.
  };
  /// Moves the best packing found to the front of `items`. Ignores gains of up to `tolerance`.
  Answer pack(std::span<Item> items, double capacity, double tolerance);

 private:
  /// A packing, as the items in which it differs from the continuous solution's whole ones.
  struct State {
    double excess;  // weight less capacity
    double gain;
    std::uint64_t flipped;  ///< A bit for each step whose item was added or removed.
  };
  std::vector<State> states_, next_;
};

}  // namespace redoubt::optimize
