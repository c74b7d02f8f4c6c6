#include "simulate/run/team.hpp"

#include <cstdlib>
#include <exception>

#include "common/errors.hpp"

#ifdef REDOUBT_WITH_MPI
#define OMPI_SKIP_MPICXX
#include <mpi.h>
#endif

namespace redoubt::simulate {
namespace {

bool counts_several(const char* variable) {
  const char* value = std::getenv(variable);
  return value != nullptr && std::strtol(value, nullptr, 10) > 1;
}

/// By mpirun, or by Slurm's srun with PMI or PMIx.
bool launched_as_one_of_several() {
  return counts_several("OMPI_COMM_WORLD_SIZE") || counts_several("PMI_SIZE") ||
         (std::getenv("PMIX_RANK") != nullptr && counts_several("SLURM_STEP_NUM_TASKS"));
}

#ifdef REDOUBT_WITH_MPI
/// MPI's default error handler ends the whole job, so no call here returns an error.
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
  /// A rank that fails must not wait for the others, who may be waiting for it. The launcher ends
  /// them when it exits.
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

std::unique_ptr<Team> join_team() {
  if (!launched_as_one_of_several()) return std::make_unique<Team>();
#ifdef REDOUBT_WITH_MPI
  return std::make_unique<MpiTeam>();
#else
  throw InputError(
      "this build has no MPI, so every rank would repeat the same run; install libopenmpi-dev and "
      "build again, or use shards");
#endif
}

}  // namespace redoubt::simulate
