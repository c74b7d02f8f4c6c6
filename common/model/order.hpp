#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

namespace redoubt {

/// The positions 0 to count - 1, sorted by `key`. Ties keep their order.
template <class Position, class Key, class Before = std::ranges::less>
std::vector<Position> ordered_by(Position count, Key key, Before before = {}) {
  std::vector<Position> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, before, key);
  return order;
}

}  // namespace redoubt
