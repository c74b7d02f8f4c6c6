#include "common/model/threads.hpp"

#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <fstream>

namespace redoubt {
namespace {

/// A control group's CPU quota in whole CPUs, if it has one. Reads cgroup version 2, or else 1.
std::optional<int> quota_in(const std::filesystem::path& group) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return std::nullopt;
  return static_cast<int>(std::min(1e6, std::ceil(quota / period)));
}

/// The CPUs that Slurm gives this task, or its equal share of the node's; 0 outside Slurm.
int slurm_cpus() {
  if (const int own = environment_count("SLURM_CPUS_PER_TASK")) return own;
  const int on_node = environment_count("SLURM_CPUS_ON_NODE");
  const int tasks = std::max({1, environment_count("SLURM_STEP_TASKS_PER_NODE"),
                              environment_count("OMPI_COMM_WORLD_LOCAL_SIZE")});
  return on_node > 0 ? std::max(1, on_node / tasks) : 0;
}

}  // namespace

int environment_count(const char* variable) {
  const char* value = std::getenv(variable);
  const long count = value == nullptr ? 0 : std::strtol(value, nullptr, 10);
  return static_cast<int>(std::clamp(count, 0L, 1'000'000L));
}

std::optional<int> cpu_quota(const std::filesystem::path& root) {
  std::optional<int> least;
  std::ifstream groups(root / "proc/self/cgroup");
  // A line reads like "4:cpu,cpuacct:/a/b" or "0::/a/b".
  for (std::string line; std::getline(groups, line);) {
    const std::size_t first = line.find(':') + 1;
    const std::size_t last = line.find(':', first);
    const std::string controllers = line.substr(first, last - first);
    if (!controllers.empty() && (',' + controllers + ',').find(",cpu,") == line.npos) continue;
    // Any group above may hold the quota, and a container sees its own group as the top one.
    std::filesystem::path group = root / "sys/fs/cgroup" / controllers;
    for (const auto& step : "." / std::filesystem::path(line.substr(last + 1)).relative_path()) {
      group /= step;
      if (const auto quota = quota_in(group)) least = std::min(least.value_or(*quota), *quota);
    }
  }
  return least;
}

int thread_count(int requested) {
  const int cores = tbb::info::default_concurrency();
  if (requested > 0) return std::min(requested, cores);
  const int allocated = slurm_cpus();
  return std::min({cores, cpu_quota().value_or(cores), allocated > 0 ? allocated : cores});
}

void on_threads(int requested, const std::function<void()>& work) {
  tbb::task_arena(thread_count(requested)).execute(work);
}

}  // namespace redoubt
