#include "optimize/exact/assignment/knapsack_bound.hpp"

#include <algorithm>

namespace redoubt::optimize::exact {

bool only_primaries_matter(const AssignmentModel& model) {
  for (int warehouse = 0; warehouse < model.count(); ++warehouse) {
    if (model.failure_probability(warehouse) > 0) return false;
  }
  return !model.problem().n_minus_1;
}

/// Solves the warehouse's knapsack within `room`, without the column `left_out` (-1 for none).
/// Returns an upper bound on the knapsack's gain.
double KnapsackBound::pack(const Columns& columns, const std::vector<double>& multipliers,
                           int warehouse, int left_out, double room) {
  room += model_.slack(warehouse);
  items_.clear();
  packed_ = 0;
  if (room < 0) return -unlimited;
  for (const auto [k, j] : entries_[warehouse]) {
    const DemandChoice& choice = columns.choices[k];
    const double gain = multipliers[choice.demand] - columns.columns[j].unit_cost;
    if (gain > 0 && j != left_out && choice.quantity <= room)
      items_.push_back({gain, choice.quantity, j});
  }
  work_ += 20 + std::ssize(entries_[warehouse]) + 20 * std::ssize(items_);
  const BinaryKnapsack::Answer answer =
      packer_.pack(items_, room, tolerance::tie * columns.settled_cost);
  packed_ = answer.whole;
  return answer.bound;
}

/// Solves every knapsack, and returns the bound at these multipliers.
double KnapsackBound::evaluate(const Columns& columns, const std::vector<double>& multipliers) {
  double bound = columns.settled_cost;
  for (const DemandChoice& choice : columns.choices)
    bound += choice.quantity * multipliers[choice.demand];
  is_packed_.assign(columns.columns.size(), 0);
  gains_.clear();
  for (int warehouse = 0; warehouse < model_.count(); ++warehouse) {
    gains_.push_back(pack(columns, multipliers, warehouse, -1, columns.room[warehouse]));
    bound -= gains_.back();
    for (int k = 0; k < packed_; ++k) is_packed_[items_[k].index] = 1;
  }
  return bound;
}

double KnapsackBound::ascend(const Columns& columns, std::vector<double>& multipliers,
                             int iterations, double cutoff) {
  for (auto& list : entries_) list.clear();
  for (int k = 0; k < std::ssize(columns.choices); ++k) {
    for (int j = columns.choices[k].first; j < columns.choices[k].end; ++j) {
      entries_[model_.primary(columns.columns[j].pair)].push_back({k, j});
    }
  }
  assignment_.reset();
  usage_.assign(columns.columns.size(), 0.0);
  std::vector<double> point = multipliers;
  std::vector<double> direction(columns.choices.size(), 0.0);
  std::vector<int> picked(columns.choices.size());
  double best = -unlimited;
  double step_factor = 1.0;
  const Parameters::Knapsack& tuning = model_.problem().tuning.knapsack;
  for (int iteration = 0, misses = 0; iteration < iterations; ++iteration) {
    const double bound = evaluate(columns, point);
    if (bound > best) {
      best = bound;
      multipliers = point;
      misses = 0;
    } else if (++misses % tuning.misses == 0) {
      step_factor *= tuning.step_decay;
    }
    if (best >= cutoff) break;

    bool agreed = true;
    double norm = 0;
    for (std::size_t k = 0; k < columns.choices.size(); ++k) {
      int residual = 1;
      for (int j = columns.choices[k].first; j < columns.choices[k].end; ++j) {
        usage_[j] += (is_packed_[j] - usage_[j]) * 2 / (iteration + 2);
        residual -= is_packed_[j];
        if (is_packed_[j]) picked[k] = j;
      }
      agreed = agreed && residual == 0;
      direction[k] = residual + tuning.momentum * direction[k];
      norm += direction[k] * direction[k];
    }
    if (agreed) assignment_ = picked;
    if (agreed || norm == 0) break;
    // Polyak's step, towards a little past the cutoff, or less where that is far off.
    const double target = best +
                          std::min(tuning.overshoot * (cutoff - best), tuning.max_aim * cutoff) +
                          tuning.min_aim * cutoff;
    const double step = step_factor * (target - bound) / norm;
    for (std::size_t k = 0; k < columns.choices.size(); ++k) {
      point[columns.choices[k].demand] += step * direction[k] / columns.choices[k].quantity;
    }
  }
  return best;
}

// Using a column means packing it in its own knapsack and leaving its demand out of all others.
std::vector<double> KnapsackBound::probe(const Columns& columns,
                                         const std::vector<double>& multipliers) {
  const double bound = evaluate(columns, multipliers);
  std::vector<double> bounds(columns.columns.size(), bound);
  for (const DemandChoice& choice : columns.choices) {
    double losses = 0;
    for (int j = choice.first; j < choice.end; ++j) {
      const int warehouse = model_.primary(columns.columns[j].pair);
      const double room = columns.room[warehouse];
      if (is_packed_[j]) {
        const double loss =
            std::max(0.0, gains_[warehouse] - pack(columns, multipliers, warehouse, j, room));
        losses += loss;
        bounds[j] -= loss;
      } else {
        const double own =
            choice.quantity * (multipliers[choice.demand] - columns.columns[j].unit_cost);
        bounds[j] += gains_[warehouse] - own -
                     pack(columns, multipliers, warehouse, j, room - choice.quantity);
      }
    }
    for (int j = choice.first; j < choice.end; ++j) bounds[j] += losses;
  }
  return bounds;
}

BranchingDecision KnapsackBound::branching(const Columns& columns) const {
  BranchingDecision best;
  double best_score = -1;
  for (const DemandChoice& choice : columns.choices) {
    const auto first = usage_.begin() + choice.first;
    const auto most = std::max_element(first, usage_.begin() + choice.end);
    double total = 1e-9;
    for (int j = choice.first; j < choice.end; ++j) total += usage_[j];
    const double score = choice.quantity * (1.001 - *most / total);
    if (score <= best_score) continue;
    best_score = score;
    best = {choice.demand, columns.columns[most - usage_.begin()].pair, false, true};
  }
  return best;
}

}  // namespace redoubt::optimize::exact
