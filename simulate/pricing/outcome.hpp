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
  CostGap gap;  ///< Against the `paper` policy; meaningful for `backup` without partial losses.
  /// By warehouse: what the demand it is primary for costs beyond a normal period.
  std::vector<IndexedAmount> losses;
  /// By group, each at most once: a member's unserved units over its mean demand.
  std::vector<IndexedAmount> shortages;
};

/// Adds up parts by index, in time that grows with the parts and not with the indices.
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
  std::vector<std::size_t> position_;  // may be left over from an earlier list
};

}  // namespace redoubt::simulate
