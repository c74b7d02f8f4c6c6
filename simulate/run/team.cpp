#include "simulate/run/team.hpp"

#include <fmt/core.h>

#include <array>
#include <cstdlib>
#include <exception>

#include "common/errors.hpp"
#include "common/hash.hpp"
#include "common/model/threads.hpp"

#ifdef REDOUBT_WITH_MPI
#define OMPI_SKIP_MPICXX
#include <mpi.h>
#endif

namespace redoubt::simulate {
namespace {

#ifndef REDOUBT_WITH_MPI
constexpr bool has_mpi = false;
using MpiTeam = Team;
#else
constexpr bool has_mpi = true;

/// The ranks of an MPI job. MPI's default error handler ends the job, so no call checks for errors.
class MpiTeam final : public Team {
 public:
  MpiTeam() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
  }
  MpiTeam(const MpiTeam&) = delete;
  MpiTeam& operator=(const MpiTeam&) = delete;
  /// Skips MPI_Finalize during an exception, since it would wait for ranks that may be waiting for
  /// this rank. The launcher ends the other ranks when this one exits.
  ~MpiTeam() override {
    if (std::uncaught_exceptions() == 0) MPI_Finalize();
  }

  std::size_t rank() const override { return rank_; }
  std::size_t size() const override { return size_; }

  void take_largest(std::span<double> values) override {
    MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_DOUBLE, MPI_MAX,
                  MPI_COMM_WORLD);
  }

  std::vector<Words> send_to_leader(const Words& words) override {
    if (!leads()) {
      MPI_Send(words.data(), static_cast<int>(words.size()), MPI_UINT64_T, 0, 0, MPI_COMM_WORLD);
      return {};
    }
    std::vector<Words> received;
    for (int source = 1; source < size_; ++source) {
      MPI_Status status;
      int count = 0;
      MPI_Probe(source, 0, MPI_COMM_WORLD, &status);
      MPI_Get_count(&status, MPI_UINT64_T, &count);
      MPI_Recv(received.emplace_back(count).data(), count, MPI_UINT64_T, source, 0, MPI_COMM_WORLD,
               MPI_STATUS_IGNORE);
    }
    return received;
  }

 private:
  int rank_ = 0;
  int size_ = 1;
};
#endif

}  // namespace

Launch current_launch() {
  // The innermost launcher counts, and both mpirun and mpiexec may run within a step of Slurm's.
  if (const long tasks = environment_count("OMPI_COMM_WORLD_SIZE"))
    return {tasks, has_mpi, "OMPI_COMM_WORLD_RANK"};
  if (const long tasks = environment_count("PMI_SIZE")) return {tasks, false, "PMI_RANK"};
  // A batch script runs once, as task 0, however many tasks its job has.
  const long in_job = environment_count("SLURM_PROCID") > 0 ? environment_count("SLURM_NTASKS") : 1;
  const long in_step = environment_count("SLURM_STEP_NUM_TASKS");
  return {in_step > 0 ? in_step : in_job, has_mpi && std::getenv("PMIX_RANK") != nullptr,
          "SLURM_PROCID"};
}

std::unique_ptr<Team> join_team() {
  const Launch launch = current_launch();
  if (launch.tasks <= 1) return std::make_unique<Team>();
  std::unique_ptr<Team> team =
      launch.can_join ? std::make_unique<MpiTeam>() : std::make_unique<Team>();
  if (team->size() > 1) return team;
  throw InputError(
      fmt::format("{} tasks were started, but they cannot share a run, so each would repeat the "
                  "whole of it: {}",
                  launch.tasks,
                  has_mpi ? "that takes Open MPI's mpirun, or srun with PMIx"
                          : "this build has no MPI; install libopenmpi-dev and build again"));
}

bool ranks_agree(Team& team, std::string_view value) {
  const auto key = static_cast<double>(hash_name(value) >> 11);
  std::array<double, 2> ends{key, -key};
  team.take_largest(ends);
  return ends[0] == -ends[1];
}

void require_agreement(bool agree, std::string_view what) {
  if (agree) return;
  throw InputError(fmt::format(
      "the ranks share one run, but were not given the same inputs ({}: not the same)", what));
}

}  // namespace redoubt::simulate
