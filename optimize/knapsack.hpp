#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace redoubt::optimize {

struct Item {
  double gain = 0;  ///< Per unit of weight; above 0.
  double weight = 0;
  int index = 0;  ///< The caller's.
};

/// The best fractional packing: the first `whole` items, and `part` of the next.
struct Packing {
  int whole = 0;
  double part = 0;
  double price = 0;  ///< The gain of the first item that does not fit; 0 if all do.
};

inline void sort_by_gain(std::span<Item> items) {
  std::sort(items.begin(), items.end(),
            [](const Item& a, const Item& b) { return a.gain > b.gain; });
}

/// Reorders the items as the packing needs them, in linear time.
Packing pack_fractions(std::span<Item> items, double capacity);

/// Calls visit(item, its packed share) for those that have one.
template <class Visit>
void for_each_packed(std::span<const Item> items, Packing packing, Visit visit) {
  for (int k = 0; k < packing.whole; ++k) visit(items[k], 1.0);
  if (packing.part > 0) visit(items[packing.whole], packing.part);
}

/// Adds `weight` times each item's packed share to its entry in `totals`.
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

/// The 0-1 knapsack, by dynamic programming outwards from the fractional packing.
class WholePacker {
 public:
  struct Answer {
    int whole = 0;     ///< The best packing found is the first `whole` items.
    double bound = 0;  ///< No packing gains more. It is that one's gain unless the work ran out.
  };
  /// Reorders the items. Packings within `tolerance` of the best one found are not pursued.
  Answer pack(std::span<Item> items, double capacity, double tolerance);

 private:
  struct State {
    double excess;  // weight less capacity
    double gain;
    std::uint64_t flipped;  // by step
  };
  std::vector<State> states_, next_;
};

}  // namespace redoubt::optimize
