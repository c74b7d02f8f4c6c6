#include "common/failure_states_order.hpp"

#include <algorithm>
#include <functional>

namespace redoubt {

LikeliestFirst::LikeliestFirst(std::vector<std::vector<Atom>> variables)
    : variables_(std::move(variables)) {
  double likeliest = 1;
  for (std::size_t v = 0; v < variables_.size(); ++v) {
    std::vector<Atom>& values = variables_[v];
    values = sorted_atoms(std::move(values));
    std::ranges::stable_sort(values, std::greater(), &Atom::weight);
    likeliest *= values[0].weight;
    if (values.size() > 1) uncertain_.push_back(v);
  }
  std::ranges::stable_sort(uncertain_, std::greater(), [this](std::size_t v) {
    return variables_[v][1].weight / variables_[v][0].weight;
  });
  departures_.push_back({0, 0, 0, likeliest});
  queue_.emplace(likeliest, 0);
}

void LikeliestFirst::offer(std::size_t parent, std::size_t rank, std::size_t choice) {
  if (rank >= uncertain_.size()) return;
  const std::vector<Atom>& values = variables_[uncertain_[rank]];
  if (choice >= values.size()) return;
  const double odds = values[choice].weight / values[0].weight;
  departures_.push_back({parent, rank, choice, departures_[parent].probability * odds});
  queue_.emplace(departures_.back().probability, departures_.size() - 1);
}

std::vector<double> LikeliestFirst::take() {
  const std::size_t taken = queue_.top().second;
  queue_.pop();
  // Every combination follows from exactly one other by one of these steps, none of which makes
  // it likelier: deepen the last departure, add one after it, or move it on by one variable.
  const Departure last = departures_[taken];
  if (taken == 0) {
    offer(0, 0, 1);
  } else {
    offer(last.parent, last.rank, last.choice + 1);
    offer(taken, last.rank + 1, 1);
    if (last.choice == 1) offer(last.parent, last.rank + 1, 1);
  }

  std::vector<double> values(variables_.size());
  for (std::size_t v = 0; v < values.size(); ++v) values[v] = variables_[v][0].value;
  for (std::size_t at = taken; at != 0; at = departures_[at].parent) {
    const std::size_t v = uncertain_[departures_[at].rank];
    values[v] = variables_[v][departures_[at].choice].value;
  }
  return values;
}

}  // namespace redoubt
