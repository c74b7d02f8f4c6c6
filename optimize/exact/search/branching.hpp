#pragma once

#include <array>
#include <vector>

#include "optimize/exact/search/task.hpp"

namespace redoubt::optimize::exact {

/// How far the bound rose when a group's count was pushed one way, per unit of the push.
struct Observation {
  int group;
  bool up;
  double gain;
};

/// What branching on each group has yielded so far.
class PseudoCosts {
 public:
  explicit PseudoCosts(const Groups& groups) : records_(groups.all.size()) {}

  void record(const Observation& observation);
  /// The mean gain, or that of all groups where this one has none.
  double gain(int group, bool up) const;
  int trials(int group) const { return records_[group][0].count; }

 private:
  struct Mean {
    double sum = 0;
    int count = 0;
  };
  std::vector<std::array<Mean, 2>> records_;
  std::array<Mean, 2> overall_;
};

/// Splits a bounded node in two, and leaves the children that survive their bounds in the task.
std::vector<Observation> branch(Task& task, const Node& node, const PseudoCosts& costs);

}  // namespace redoubt::optimize::exact
