#pragma once

#include <cstdint>

#include "simulate/run/trial_runner.hpp"
#include "simulate/run/workers.hpp"

namespace redoubt::simulate {

/// Sizes the rounds of a run so that each takes about a tenth of a second, whatever a trial costs.
/// Between rounds a run can stop, report or save itself. The sizes have no effect on results.
class RoundSizer {
 public:
  /// The next round, at the start of `rest`.
  TrialRange next(TrialRange rest) const {
    return {rest.first, rest.first + std::min(rest.size(), trials_)};
  }
  /// Adapts the size to how long a round took.
  void record(TrialRange round, double seconds);

 private:
  std::uint64_t trials_ = 16;
};

/// Runs a model's trials on all workers.
class ParallelRunner {
 public:
  /// Keeps references to both.
  ParallelRunner(const Model& model, Workers& workers);

  const TallyShape& shape() const { return shape_; }
  /// Runs `range` in one round, without a look at the stop request.
  void run_round(TrialRange range, const RowWindow& rows = {});
  /// Runs `range` in rounds. Throws Interrupted.
  void run(TrialRange range, const RowWindow& rows = {});
  /// Hands over the tally of all that has run since the last call.
  Tally take_tally();

 private:
  Workers& workers_;
  std::uint64_t block_trials_;
  TallyShape shape_;
  PerWorker<TrialRunner> runners_;
  RoundSizer round_sizer_;
};

}  // namespace redoubt::simulate
