#include "optimize/mip/search_record.hpp"

#include <algorithm>
#include <cmath>

namespace redoubt::optimize::mip {
namespace {

constexpr double solution_tolerance = 1e-6;
/// How far Cbc's value of a solution may lie from the model's, as a share of it.
constexpr double objective_tolerance = 1e-8;

/// What the objective cannot go below, whatever the rows say.
double bound_from_columns(const LinearModel& model) {
  double bound = 0;
  for (const Column& column : model.columns()) {
    if (column.cost != 0) bound += column.cost * (column.cost > 0 ? column.lower : column.upper);
  }
  return bound;
}

}  // namespace

SearchRecord::SearchRecord(const LinearModel& model, const Limits& limits)
    : model_(model), limits_(limits) {
  best_.bound = std::min(bound_from_columns(model), limits.cutoff);
}

void SearchRecord::offer(std::span<const double> values) {
  std::vector<double> cleaned(values.begin(), values.end());
  for (std::size_t k = 0; k < cleaned.size(); ++k) {
    const Column& column = model_.columns()[k];
    if (column.integer) cleaned[k] = std::round(cleaned[k]);
    cleaned[k] = std::min(std::max(cleaned[k], column.lower), column.upper);
  }
  const double objective = model_.objective(cleaned);
  if (objective >= std::min(best_.objective, limits_.cutoff)) return;
  if (!model_.satisfied_by(cleaned, solution_tolerance)) return;
  best_.values = std::move(cleaned);
  best_.objective = objective;
  best_.bound = std::min(best_.bound, objective);
  report();
}

void SearchRecord::raise_bound(double bound) {
  bound = std::min({bound, best_.objective, limits_.cutoff});
  if (halt_ || !(bound > best_.bound)) return;
  best_.bound = bound;
  report();
}

bool SearchRecord::halted() {
  if (!halt_ && stop_requested(limits_.should_stop)) halt_ = Ending::stopped;
  if (!halt_ && limits_.time_limit < infinity && stopwatch_.seconds() >= limits_.time_limit) {
    halt_ = Ending::time_limit;
  }
  return halt_.has_value();
}

bool SearchRecord::gap_met() const {
  if (best_.bound >= limits_.cutoff) return true;
  const double target = std::min(best_.objective, limits_.cutoff);
  if (target == infinity) return false;
  const double size = std::abs(target);
  const double allowed =
      best_.values ? std::max(limits_.absolute_gap, limits_.relative_gap * size) : 0;
  return target - best_.bound <= allowed + objective_tolerance * size;
}

Outcome SearchRecord::conclude(Ending otherwise) {
  best_.ending = gap_met() ? Ending::finished : halt_.value_or(otherwise);
  return std::move(best_);
}

void SearchRecord::report() const {
  if (limits_.on_progress) limits_.on_progress(best_);
}

}  // namespace redoubt::optimize::mip
