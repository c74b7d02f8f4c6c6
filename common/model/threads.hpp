#pragma once

#include <filesystem>
#include <functional>
#include <optional>

namespace redoubt {

/// The CPUs that the process's control groups grant it, rounded up; nothing without a quota. `root`
/// is where /proc and /sys are found.
std::optional<int> cpu_quota(const std::filesystem::path& root = "/");

/// The count in an environment variable, such as a launcher sets; 0 without one.
int count_in(const char* variable);

/// How many threads to use. A request is capped by the cores that the process may run on. 0 asks
/// for all of those, within a CPU quota and Slurm's allocation.
int thread_count(int requested);

/// Runs `work`, and the parallel loops within it, on `thread_count(requested)` threads.
void on_threads(int requested, const std::function<void()>& work);

}  // namespace redoubt
