#pragma once

#include <cstddef>
#include <queue>
#include <vector>

#include "common/risk.hpp"

namespace redoubt {

/// Lists the joint values of independent discrete variables, the likeliest first, each once.
class LikeliestFirst {
 public:
  /// Each variable is its values with their probabilities.
  explicit LikeliestFirst(std::vector<std::vector<Atom>> variables);

  bool done() const { return queue_.empty(); }
  /// The probability of the next combination.
  double probability() const { return queue_.top().first; }
  /// Takes the next combination: one value for each variable.
  std::vector<double> take();

 private:
  /// A combination is a chain of departures from the likeliest one, in the order of `uncertain_`.
  struct Departure {
    std::size_t parent;
    std::size_t rank;    // in uncertain_
    std::size_t choice;  // among that variable's values
    double probability;
  };
  void offer(std::size_t parent, std::size_t rank, std::size_t choice);

  std::vector<std::vector<Atom>> variables_;  // each the likeliest value first
  std::vector<std::size_t> uncertain_;        // those with a second value, by its odds
  std::vector<Departure> departures_;         // the first stands for no departure
  std::priority_queue<std::pair<double, std::size_t>> queue_;
};

}  // namespace redoubt
