#include "simulate/simulate.hpp"

#include <fmt/core.h>

#include "common/errors.hpp"
#include "common/format.hpp"
#include "common/io/staged_file.hpp"
#include "simulate/analysis/analysis.hpp"
#include "simulate/run/inputs.hpp"
#include "simulate/run/resumable_run.hpp"
#include "simulate/store/result_file.hpp"

namespace redoubt::simulate {
namespace {

/// The most kept trials to hold in memory. Later ones are drawn again while the file is written,
/// which is far quicker than the disk, and keeps them out of checkpoints and messages.
constexpr std::uint64_t rows_in_memory = std::uint64_t{1} << 21;

/// All results of a run but its kept trials. Throws Interrupted if the run did not finish.
Results results_of(const Model& model, const Design& design, const RunState& state,
                   const std::string& label, Workers& workers) {
  if (!state.finished) throw Interrupted("interrupted");
  Results results = describe_run(model, design, workers);
  record_tally(state.tally, results);
  results.label = label;
  results.role = role_of_label(label);
  return results;
}

/// Throws InputError unless all ranks were given the same inputs and output.
void require_one_run(const Model& model, const Output& output, Team& team) {
  if (team.size() == 1) return;
  for (const auto& [name, value] : run_inputs(model))
    require_agreement(ranks_agree(team, value), name);
  require_agreement(
      ranks_agree(team, fmt::format("{}/{}", model.options.shard, model.options.shards)), "shard");
  // Machines may mount one folder at different places, so the path may agree as typed or in full.
  const std::filesystem::path path = output.path.value_or("");
  std::error_code ignored;
  const bool as_typed = ranks_agree(team, path.native());
  require_agreement(
      ranks_agree(team, weakly_canonical(absolute(path, ignored), ignored).native()) || as_typed,
      "output");
  require_agreement(ranks_agree(team, output.resume ? "yes" : "no"), "resume");
}

/// Returns the checkpoint's state if the run resumes and has one. Otherwise sets any old checkpoint
/// aside, and saves and returns `fresh`.
RunState open_run(const Checkpoint& checkpoint, const Output& output, RunState fresh) {
  const auto warn = [&](const std::string& message) {
    if (output.warn) output.warn(message);
  };
  if (output.resume) {
    auto saved = checkpoint.load();
    checkpoint.remove_leftovers();
    if (saved) return std::move(*saved);
    warn(fmt::format("there is no {}, so the run starts at its first trial",
                     checkpoint.path().string()));
  } else if (const auto aside = checkpoint.set_aside()) {
    warn(
        fmt::format("starting afresh; the checkpoint of an unfinished run is kept as {} until "
                    "this one ends",
                    aside->string()));
  }
  checkpoint.save(fresh);
  return fresh;
}

/// Writes the result file, and draws again the kept trials that are not in memory.
void write_run(const std::filesystem::path& path, const Results& results, ParallelRunner& runner) {
  const TrialRows& kept = results.kept;
  const std::uint64_t end =
      std::clamp(results.options.keep_trials, kept.first, kept.first + results.summary.trials);
  const auto draw_again = [&](std::uint64_t first, std::span<double> cost,
                              std::span<double> unserved) {
    runner.run({first, first + cost.size()}, {first, cost, unserved});
  };
  write_results(path, results, {end - kept.first - kept.cost.size(), draw_again});
}

/// Analyses and writes a run. If that is interrupted or fails, saves a checkpoint to resume from.
Results close_run(const Model& model, const Design& design, const Output& output,
                  const Checkpoint& checkpoint, RunState state, ParallelRunner& runner,
                  Workers& workers) {
  Results results;
  const auto save = [&] {
    if (!results.kept.cost.empty()) state.kept = std::move(results.kept);
    checkpoint.save(state);
  };
  try {
    results = results_of(model, design, state, output.label, workers);
    results.kept = std::move(state.kept);
    write_run(*output.path, results, runner);
  } catch (const Interrupted&) {
    save();
    throw Interrupted(
        fmt::format("interrupted after {} trials, which are saved in {}; the same "
                    "command with `resume=true` goes on from there",
                    format_count(state.tally.trials()), checkpoint.path().string()));
  } catch (const WriteError& error) {
    try {
      save();
    } catch (const WriteError&) {
      // The last checkpoint that fitted on the disk still stands.
    }
    throw WriteError(fmt::format("{}; the same command with `resume=true` goes on from {}",
                                 error.what(), checkpoint.path().string()));
  }
  checkpoint.remove();
  return results;
}

}  // namespace

Results run_simulation(const Scenario& scenario, const Design& design, const Options& options,
                       const Control& control) {
  const Model model(scenario, resolve_network(scenario, design), options);
  Workers workers(control);
  ParallelRunner runner(model, workers);
  Team alone;
  RunState state = first_state(model, runner);
  continue_run(model, runner, alone, control, {.rows = options.keep_trials}, state);
  Results results = results_of(model, design, state, "", workers);
  results.kept = std::move(state.kept);
  return results;
}

std::optional<Results> simulate_to_file(const Scenario& scenario, const Design& design,
                                        const Options& options, const Output& output,
                                        const Control& control, Team& team) {
  const Model model(scenario, resolve_network(scenario, design), options);
  require_one_run(model, output, team);
  Workers workers(control);
  ParallelRunner runner(model, workers);
  RunState state = first_state(model, runner);
  std::optional<Checkpoint> checkpoint;
  if (output.path && team.leads()) {
    { const StagedFile can_be_written(*output.path); }
    state = open_run(checkpoint.emplace(*output.path, model), output, std::move(state));
  }
  const StorageOptions storage{output.path ? rows_in_memory : 0,
                               checkpoint ? &*checkpoint : nullptr, output.checkpoint_seconds};
  continue_run(model, runner, team, control, storage, state);
  if (!team.leads()) return std::nullopt;
  if (checkpoint) {
    return close_run(model, design, output, *checkpoint, std::move(state), runner, workers);
  }
  return results_of(model, design, state, output.label, workers);
}

}  // namespace redoubt::simulate
