#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "simulate/statistics/words.hpp"

namespace redoubt::simulate {

/// The processes that share one run. This class is a process on its own. All ranks must make the
/// same calls in the same order.
class Team {
 public:
  virtual ~Team() = default;

  virtual std::size_t rank() const { return 0; }
  virtual std::size_t size() const { return 1; }
  /// The leader reads and writes the files.
  bool leads() const { return rank() == 0; }

  /// Replaces each value with its largest over the ranks.
  virtual void take_largest(std::span<double> /*values*/) {}
  /// Gives the leader the other ranks' words, in their order. The others get nothing.
  virtual std::vector<Words> send_to_leader(const Words& /*words*/) { return {}; }
};

/// The MPI ranks where a launcher started several, and else this process alone, without touching
/// MPI. Call it once. Throws InputError where there are ranks but the build has no MPI.
std::unique_ptr<Team> join_team();

}  // namespace redoubt::simulate
