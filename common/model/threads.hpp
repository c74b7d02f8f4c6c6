#pragma once

#include <filesystem>
#include <functional>
#include <optional>

namespace redoubt {

/// The CPUs that the process's control groups grant it, rounded up; nothing without a quota. `root`
/// is where /proc and /sys are found.
std::optional<int> cpu_quota(const std::filesystem::path& root = "/");

/// The value of an environment variable as a count up to a million; 0 if unset or not a number.
int environment_count(const char* variable);

/// The number of threads to use: `requested`, capped by the cores that the process may run on. A
/// request of 0 means all those cores, capped by the CPU quota and Slurm's allocation.
int thread_count(int requested);

/// Runs `work`, and the parallel loops within it, on `thread_count(requested)` threads.
void on_threads(int requested, const std::function<void()>& work);

}  // namespace redoubt
