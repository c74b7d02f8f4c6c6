#pragma once

#include <cstddef>
#include <queue>
#include <vector>

#include "common/risk.hpp"

namespace redoubt {

/// Lists the joint values of independent discrete variables, the likeliest first, each once.
class LikeliestFirst {
 public:
  /// Each element of `variables` lists one variable's values with their probabilities.
  explicit LikeliestFirst(std::vector<std::vector<Atom>> variables);

  bool done() const { return queue_.empty(); }
  /// The probability of the next combination.
  double probability() const { return queue_.top().first; }
  /// Takes the next combination: one value for each variable.
  std::vector<double> take();

 private:
  /// A combination of values. It equals `departures_[parent]`, except that the variable
  /// `uncertain_[rank]` takes its value number `choice` instead of its likeliest value.
  struct Departure {
    std::size_t parent;
    std::size_t rank;
    std::size_t choice;
    double probability;
  };
  /// Queues the `Departure` with these fields, if such a variable and value exist.
  void offer(std::size_t parent, std::size_t rank, std::size_t choice);

  std::vector<std::vector<Atom>> variables_;  // each sorted by falling probability
  std::vector<std::size_t> uncertain_;        // variables with several values, by falling odds
  std::vector<Departure> departures_;         // the first is the likeliest combination
  std::priority_queue<std::pair<double, std::size_t>> queue_;
};

}  // namespace redoubt
