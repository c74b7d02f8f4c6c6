#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>

#include "common/stopwatch.hpp"
#include "optimize/mip/solver.hpp"

namespace redoubt::optimize::mip {

/// The incumbent and the bound of one search, kept outside Cbc, and the rules for ending it.
class SearchRecord {
 public:
  SearchRecord(const LinearModel& model, const Limits& limits) : model_(model), limits_(limits) {
    double bound = 0;  // from the columns alone, whatever the rows say
    for (const Column& column : model.columns()) {
      if (column.cost != 0) bound += column.cost * (column.cost > 0 ? column.lower : column.upper);
    }
    best_.bound = std::min(bound, limits.cutoff);
  }

  /// Keeps a solution that satisfies the model and beats both the incumbent and the cutoff.
  void offer(std::span<const double> values) {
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

  /// Does nothing once `halted`, since Cbc mistakes an interrupted LP for an infeasible one.
  void raise_bound(double bound) {
    bound = std::min({bound, best_.objective, limits_.cutoff});
    if (halt_ || !(bound > best_.bound)) return;
    best_.bound = bound;
    report();
  }

  /// Whether the time limit or the stop check has ended the search. Once true, it stays true.
  bool halted() {
    if (!halt_ && stop_requested(limits_.should_stop)) halt_ = Ending::stopped;
    if (!halt_ && limits_.time_limit < infinity && stopwatch_.seconds() >= limits_.time_limit) {
      halt_ = Ending::time_limit;
    }
    return halt_.has_value();
  }

  /// Whether the bound has reached the cutoff, or lies within either allowed gap of the incumbent.
  bool gap_met() const {
    if (best_.bound >= limits_.cutoff) return true;
    const double target = std::min(best_.objective, limits_.cutoff);
    if (target == infinity) return false;
    const double size = std::abs(target);
    const double allowed =
        best_.values ? std::max(limits_.absolute_gap, limits_.relative_gap * size) : 0;
    return target - best_.bound <= allowed + objective_tolerance * size;
  }

  bool is_over() { return gap_met() || halted(); }
  double bound() const { return best_.bound; }
  /// The outcome, whose ending is `otherwise` if the gap is open and nothing halted the search.
  Outcome conclude(Ending otherwise) {
    best_.ending = gap_met() ? Ending::finished : halt_.value_or(otherwise);
    return std::move(best_);
  }

 private:
  static constexpr double solution_tolerance = 1e-6;
  /// How far Cbc's value of a solution may lie from the model's, as a share of it.
  static constexpr double objective_tolerance = 1e-8;

  void report() const {
    if (limits_.on_progress) limits_.on_progress(best_);
  }

  const LinearModel& model_;
  const Limits& limits_;
  Stopwatch stopwatch_;
  std::optional<Ending> halt_;
  Outcome best_;
};

enum class Effort {
  light,     ///< Cheap cuts and heuristics, none of which shares state between threads.
  thorough,  ///< Also presolve, the feasibility pump and searches near the incumbent.
};

/// Runs Cbc's branch and cut on this thread. Code outside mip/ uses solver.hpp instead.
Outcome run_cbc(const LinearModel& model, const Limits& limits, Effort effort);

}  // namespace redoubt::optimize::mip
