#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "simulate/pricing/model.hpp"
#include "simulate/results.hpp"
#include "simulate/statistics/tally.hpp"

namespace redoubt::simulate {

/// The state of a run that has done the trials from `kept.first` up to, but not including, `next`.
struct RunState {
  std::uint64_t next = 0;
  bool finished = false;
  Tally tally;
  TrialRows kept;
};

/// The file beside a result file from which its run can go on. It is replaced whole or not at all.
class Checkpoint {
 public:
  Checkpoint(const std::filesystem::path& result_file, const Model& model);

  const std::filesystem::path& path() const { return path_; }
  /// The saved state, if there is a file. Throws InputError if it is damaged or has other inputs.
  std::optional<RunState> load() const;
  /// Throws WriteError.
  void save(const RunState& state) const;
  /// Renames an earlier run's checkpoint, so that a new run does not replace it. Returns its path.
  std::optional<std::filesystem::path> set_aside() const;
  /// Removes the checkpoint and the one set aside.
  void remove() const;
  /// Removes the half-written files of killed processes.
  void remove_leftovers() const;

 private:
  std::filesystem::path result_file_;
  std::filesystem::path path_;
  std::filesystem::path aside_;
  std::vector<RunInput> inputs_;
};

}  // namespace redoubt::simulate
