#pragma once

#include <cstdint>

#include "simulate/run/checkpoint.hpp"
#include "simulate/run/parallel_runner.hpp"
#include "simulate/run/team.hpp"

namespace redoubt::simulate {

/// What a run holds in memory, and how it saves checkpoints.
struct StorageOptions {
  std::uint64_t rows = 0;                  ///< The most kept trials to hold in memory.
  const Checkpoint* checkpoint = nullptr;  ///< The leader's, if there is one.
  double checkpoint_seconds = 0;           ///< The longest time between two saves.
};

/// The state before a model's first trial.
RunState first_state(const Model& model, const ParallelRunner& runner);

/// Runs trials and updates `state` until the run is finished or any rank is asked to stop. The
/// ranks share the trials equally. Only the leader's `state` is complete.
void continue_run(const Model& model, ParallelRunner& runner, Team& team, const Control& control,
                  const StorageOptions& storage, RunState& state);

}  // namespace redoubt::simulate
