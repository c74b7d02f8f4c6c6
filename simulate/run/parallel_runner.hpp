#pragma once

#include <cstdint>

#include "simulate/run/trial_runner.hpp"
#include "simulate/run/workers.hpp"

namespace redoubt::simulate {

/// Chooses how many trials to run at a time, so that each such *round* takes about 0.1 seconds.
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
  /// Keeps references to `model` and `workers`.
  ParallelRunner(const Model& model, Workers& workers);

  const TallyShape& shape() const { return shape_; }
  /// Runs all of `range` without checking for a stop request.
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

/// Prices many failure states on all workers. Keeps references to both arguments.
class ParallelPricer {
 public:
  ParallelPricer(const Model& model, Workers& workers)
      : workers_(workers), pricers_(workers, [&model] { return make_pricer(model); }) {}

  /// Prices `outages_of(k)` for each k below `count`, and returns `keep(outcome)` for each.
  template <class Keep>
  auto price_each(std::size_t count, auto outages_of, Keep keep) {
    std::vector<std::decay_t<std::invoke_result_t<Keep, Outcome&>>> kept(count);
    const std::size_t tasks = std::min(count, 16 * workers_.size());
    workers_.run(tasks, [&](std::size_t task, std::size_t worker) {
      Outcome outcome;
      for (std::size_t k = task * count / tasks; k < (task + 1) * count / tasks; ++k) {
        workers_.check_stop();
        pricers_[worker].price(outages_of(k), outcome);
        kept[k] = std::invoke(keep, outcome);
      }
    });
    return kept;
  }

 private:
  Workers& workers_;
  PerWorker<Pricer> pricers_;
};

}  // namespace redoubt::simulate
