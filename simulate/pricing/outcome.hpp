#pragma once

#include <cstddef>
#include <vector>

#include "simulate/figures.hpp"

namespace redoubt::simulate {

/// An amount that belongs to one warehouse or one group of branches.
struct IndexedAmount {
  std::size_t index = 0;
  double amount = 0;
};

/// The cost and the shortages of one period.
struct Outcome {
  double cost = 0;
  double unserved = 0;
  CostGap gap;  ///< The cost beyond the `paper` policy's; for `backup` without partial outages.
  /// A warehouse's *loss* is what the demand it is primary for costs beyond a normal period.
  std::vector<IndexedAmount> losses;
  /// By `Model` group, each at most once: a branch's unserved units divided by its mean demand.
  std::vector<IndexedAmount> shortages;
};

/// Adds amounts into a list with one entry for each index that occurs, in constant time for each.
class SparseSums {
 public:
  explicit SparseSums(std::size_t indices) : position_(indices) {}

  void add(std::vector<IndexedAmount>& parts, std::size_t index, double amount) {
    std::size_t& at = position_[index];
    if (at < parts.size() && parts[at].index == index) {
      parts[at].amount += amount;
    } else {
      at = parts.size();
      parts.push_back({index, amount});
    }
  }

 private:
  std::vector<std::size_t> position_;  // by index: its place in `parts`, which may be stale
};

}  // namespace redoubt::simulate
