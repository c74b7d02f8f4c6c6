#include "simulate/run/resumable_run.hpp"

#include "common/stopwatch.hpp"
#include "simulate/statistics/summary.hpp"

namespace redoubt::simulate {
namespace {

/// One rank's loop in `continue_run`.
class ResumableRun {
 public:
  ResumableRun(const Model& model, ParallelRunner& runner, Team& team, const Control& control,
               const StorageOptions& storage, RunState& state)
      : options_(model.options),
        runner_(runner),
        team_(team),
        control_(control),
        storage_(storage),
        state_(state),
        schedule_(options_),
        trials_(shard_trials(options_)),
        save_after_(std::min(0.5, storage.checkpoint_seconds)) {}

  void run() {
    // Counts of trials are far below 2^53, so they pass through a double unchanged.
    state_.next = static_cast<std::uint64_t>(broadcast(static_cast<double>(state_.next)));
    state_.finished = broadcast(state_.finished ? 1 : 0) > 0;
    for (bool stop = false; !stop && !state_.finished;) stop = run_round();
  }

 private:
  /// Returns the leader's `value` on every rank. It must not be negative.
  double broadcast(double value) {
    if (!team_.leads()) value = 0;
    team_.take_largest({&value, 1});
    return value;
  }

  /// Runs one round, and returns whether to stop. The ranks then decide from values that they all
  /// share, so that they all do the same.
  bool run_round() {
    // Precision is judged at fixed trials only, so that the run ends alike on any machine.
    const std::uint64_t segment_end = schedule_.segment(schedule_.segment_of(state_.next)).last;
    const TrialRange round = round_sizer_.next(
        {state_.next, options_.precision ? std::min(segment_end, trials_.last) : trials_.last});
    const Stopwatch watch;
    run_my_part(round);
    const bool due = storage_.checkpoint != nullptr && since_save_.seconds() >= save_after_;
    std::array<double, 3> shared{watch.seconds(), stop_requested(control_.stop) ? 1.0 : 0.0,
                                 due ? 1.0 : 0.0};
    team_.take_largest(shared);
    const auto [seconds, stop, save] = shared;
    round_sizer_.record(round, seconds);

    state_.next = round.last;
    state_.finished = round.last == trials_.last;
    const bool judge = options_.precision && round.last == segment_end;
    if (state_.finished || judge || stop > 0 || save > 0) gather_tallies();
    if (judge && !state_.finished) {
      const bool precise =
          team_.leads() && precise_enough(state_.tally, options_, *options_.precision);
      state_.finished = broadcast(precise ? 1 : 0) > 0;
    }
    if (due && !state_.finished) save_checkpoint();
    if (team_.leads() && control_.progress) {
      control_.progress(state_.next - trials_.first, trials_.size());
    }
    return stop > 0;
  }

  /// Runs this rank's share of the round, and gets its kept trials to the leader.
  void run_my_part(TrialRange round) {
    const std::uint64_t kept_end =
        std::min(options_.keep_trials, trials_.first + std::min(storage_.rows, trials_.size()));
    const auto kept_of = [&](TrialRange range) {
      return std::clamp(kept_end, range.first, range.last) - range.first;
    };
    const TrialRange mine = round.part(team_.rank(), team_.size());
    TrialRows theirs{mine.first};
    TrialRows& rows = team_.leads() ? state_.kept : theirs;
    if (!options_.precision && team_.leads() && kept_of(round) > 0) {
      rows.cost.reserve(kept_end - rows.first);
      rows.unserved.reserve(kept_end - rows.first);
    }
    rows.cost.resize(rows.cost.size() + kept_of(mine));
    rows.unserved.resize(rows.cost.size());
    runner_.run_round(mine, {rows.first, rows.cost, rows.unserved});
    if (team_.size() > 1 && kept_of(round) > 0) gather_rows(theirs);
  }

  /// Appends the other ranks' kept trials to the leader's.
  void gather_rows(const TrialRows& rows) {
    WordWriter out;
    out.put_all<double>(rows.cost);
    out.put_all<double>(rows.unserved);
    for (const Words& words : team_.send_to_leader(std::move(out).finish())) {
      WordReader in(words, "a message from another rank");
      for (std::vector<double>* column : {&state_.kept.cost, &state_.kept.unserved}) {
        const std::vector<double> values = in.take_all<double>();
        column->insert(column->end(), values.begin(), values.end());
      }
    }
  }

  /// Merges all ranks' tallies into the leader's state.
  void gather_tallies() {
    const Tally mine = runner_.take_tally();
    if (team_.leads()) state_.tally.merge(mine);
    for (const Words& words : team_.send_to_leader(team_.leads() ? Words{} : mine.words())) {
      state_.tally.merge(Tally::from_words(words, "a message from another rank"));
    }
  }

  /// The time between saves doubles up to its limit, so that a short run too loses at most half its
  /// work.
  void save_checkpoint() {
    storage_.checkpoint->save(state_);
    save_after_ = std::min(2 * save_after_, storage_.checkpoint_seconds);
    since_save_ = {};
  }

  const Options& options_;
  ParallelRunner& runner_;
  Team& team_;
  const Control& control_;
  const StorageOptions& storage_;
  RunState& state_;
  Schedule schedule_;
  TrialRange trials_;
  RoundSizer round_sizer_;
  Stopwatch since_save_;
  double save_after_;
};

}  // namespace

RunState first_state(const Model& model, const ParallelRunner& runner) {
  const std::uint64_t first = shard_trials(model.options).first;
  return {first, false, Tally(runner.shape()), {first}};
}

void continue_run(const Model& model, ParallelRunner& runner, Team& team, const Control& control,
                  const StorageOptions& storage, RunState& state) {
  ResumableRun(model, runner, team, control, storage, state).run();
}

}  // namespace redoubt::simulate
