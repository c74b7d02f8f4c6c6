#pragma once

#include <optional>
#include <span>

#include "common/stopwatch.hpp"
#include "optimize/mip/solver.hpp"

namespace redoubt::optimize::mip {

/// The incumbent and the bound of one search, kept outside Cbc, and the rules for ending it.
class SearchRecord {
 public:
  SearchRecord(const LinearModel& model, const Limits& limits);

  /// Keeps a solution that satisfies the model and beats both the incumbent and the cutoff.
  void offer(std::span<const double> values);
  /// Ignored after a halt, since Cbc takes an abandoned linear program for an infeasible one.
  void raise_bound(double bound);

  /// Polls the clock and the stop check. Once true, it stays true.
  bool halted();
  bool gap_met() const;
  double bound() const { return best_.bound; }
  /// `otherwise` is the ending where the gap is open and nothing halted the search.
  Outcome conclude(Ending otherwise);

 private:
  void report() const;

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

/// Runs Cbc's branch and cut on this thread, with such a record. Callers use solver.hpp.
Outcome run_cbc(const LinearModel& model, const Limits& limits, Effort effort);

}  // namespace redoubt::optimize::mip
