#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "simulate/statistics/words.hpp"

namespace redoubt::simulate {

/// The processes, or *ranks*, that share one run. This base class is a team of one process. All
/// ranks must make the same calls in the same order.
class Team {
 public:
  virtual ~Team() = default;

  virtual std::size_t rank() const { return 0; }
  virtual std::size_t size() const { return 1; }
  /// Whether this rank is the leader, which reads and writes the files.
  bool leads() const { return rank() == 0; }

  /// Replaces each value with its largest over the ranks.
  virtual void take_largest(std::span<double> /*values*/) {}
  /// Sends `words` to the leader, where it returns the other ranks' words in the order of their
  /// ranks. On the other ranks it returns nothing.
  virtual std::vector<Words> send_to_leader(const Words& /*words*/) { return {}; }
};

/// How a launcher such as mpirun or srun started this process.
struct Launch {
  long tasks = 1;
  /// Whether the tasks can share a run. That takes a build with MPI, and a launcher that it knows.
  bool can_join = false;
  std::string rank_variable = {};  ///< The environment variable with this task's number.
};
Launch current_launch();

/// A team of all MPI ranks if a launcher started several, and else of this process alone, without
/// starting MPI. Call it once. Throws InputError if there are several tasks that cannot share a
/// run.
std::unique_ptr<Team> join_team();

/// Whether every rank has the same `value`.
bool ranks_agree(Team& team, std::string_view value);
/// Throws InputError unless `agree`, saying that the ranks differ in the input named `what`.
void require_agreement(bool agree, std::string_view what);

}  // namespace redoubt::simulate
