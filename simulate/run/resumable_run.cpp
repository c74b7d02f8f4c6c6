#include "simulate/run/resumable_run.hpp"

#include "common/stopwatch.hpp"

namespace redoubt::simulate {
namespace {

constexpr const char* message_source = "a message from another rank";

/// Returns the leader's `value` on every rank. It must not be negative.
double broadcast(Team& team, double value) {
  if (!team.leads()) value = 0;
  team.take_largest({&value, 1});
  return value;
}

/// Runs this rank's share of the round, and appends all ranks' trials before `kept_end` to the
/// leader's `kept`.
void run_my_part(TrialRange round, std::uint64_t kept_end, ParallelRunner& runner, Team& team,
                 TrialRows& kept) {
  const TrialRange mine = round.part(team.rank(), team.size());
  TrialRows to_send{mine.first};
  TrialRows& rows = team.leads() ? kept : to_send;
  rows.cost.resize(rows.cost.size() + std::clamp(kept_end, mine.first, mine.last) - mine.first);
  rows.unserved.resize(rows.cost.size());
  runner.run_round(mine, {rows.first, rows.cost, rows.unserved});
  if (team.size() == 1 || kept_end <= round.first) return;

  WordWriter out;
  out.put_all<double>(to_send.cost);
  out.put_all<double>(to_send.unserved);
  for (const Words& words : team.send_to_leader(std::move(out).finish())) {
    WordReader in(words, message_source);
    for (std::vector<double>* column : {&kept.cost, &kept.unserved}) {
      const std::vector<double> values = in.take_all<double>();
      column->insert(column->end(), values.begin(), values.end());
    }
  }
}

/// Merges all ranks' tallies into the leader's `total`.
void gather_tallies(Team& team, const Tally& mine, Tally& total) {
  if (team.leads()) total.merge(mine);
  for (const Words& words : team.send_to_leader(team.leads() ? Words{} : mine.words()))
    total.merge(Tally::from_words(words, message_source));
}

}  // namespace

RunState first_state(const Model& model, const ParallelRunner& runner) {
  const std::uint64_t first = shard_trials(model.options).first;
  return {first, false, Tally(runner.shape()), {first}};
}

void continue_run(const Model& model, ParallelRunner& runner, Team& team, const Control& control,
                  const StorageOptions& storage, RunState& state) {
  const Options& options = model.options;
  const Schedule schedule(options);
  const TrialRange trials = shard_trials(options);
  const std::uint64_t kept_end =
      std::min(options.keep_trials, trials.first + std::min(storage.rows, trials.size()));
  RoundSizer round_sizer;
  Stopwatch since_save;
  double save_after = std::min(0.5, storage.checkpoint_seconds);
  // Counts of trials are far below 2^53, so they pass through a double unchanged.
  state.next = static_cast<std::uint64_t>(broadcast(team, static_cast<double>(state.next)));
  state.finished = broadcast(team, state.finished ? 1 : 0) > 0;
  if (!options.precision && team.leads() && kept_end > state.next) {
    state.kept.cost.reserve(kept_end - state.kept.first);
    state.kept.unserved.reserve(kept_end - state.kept.first);
  }

  while (!state.finished) {
    // Precision is judged at fixed trials only, so that the run ends alike on any machine.
    const std::uint64_t segment_end = schedule.segment(schedule.segment_of(state.next)).last;
    const TrialRange round = round_sizer.next(
        {state.next, options.precision ? std::min(segment_end, trials.last) : trials.last});
    const Stopwatch watch;
    run_my_part(round, kept_end, runner, team, state.kept);
    const bool due = storage.checkpoint != nullptr && since_save.seconds() >= save_after;
    // The ranks decide from values that they all share, so that they all do the same.
    std::array shared{watch.seconds(), stop_requested(control.stop) ? 1.0 : 0.0, due ? 1.0 : 0.0};
    team.take_largest(shared);
    const auto [seconds, stop, save] = shared;
    round_sizer.record(round, seconds);

    state.next = round.last;
    state.finished = round.last == trials.last;
    const bool judge = options.precision && round.last == segment_end;
    if (state.finished || judge || stop > 0 || save > 0)
      gather_tallies(team, runner.take_tally(), state.tally);
    if (judge && !state.finished) {
      const bool precise = team.leads() && precise_enough(state.tally, options, *options.precision);
      state.finished = broadcast(team, precise ? 1 : 0) > 0;
    }
    if (due && !state.finished) {
      storage.checkpoint->save(state);
      // The wait doubles up to its limit, so that a short run too loses at most half its work.
      save_after = std::min(2 * save_after, storage.checkpoint_seconds);
      since_save = {};
    }
    if (team.leads() && control.progress)
      control.progress(state.next - trials.first, trials.size());
    if (stop > 0) return;
  }
}

}  // namespace redoubt::simulate
