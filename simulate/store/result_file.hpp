#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <span>

#include "simulate/results.hpp"

// The HDF5 file that docs/reference/result-file.md describes.

namespace redoubt::simulate {

/// The newest format version. Results are written in the earliest version that can hold them.
constexpr std::uint64_t result_format_version = 3;

/// Kept trials that are too many to hold in memory. They follow those in `Results::kept`.
struct MoreTrials {
  std::uint64_t count = 0;
  /// Fills both spans with consecutive trials from number `first` on.
  std::function<void(std::uint64_t first, std::span<double> cost, std::span<double> unserved)> fill;
};

/// Throws WriteError, and then leaves an earlier file at `path` whole.
void write_results(const std::filesystem::path& path, const Results& results,
                   const MoreTrials& more = {});

/// Reads all but the kept trials. Every index in the value is in range. Throws InputError for a
/// file that is missing, truncated, damaged, of another kind or of a newer format.
Results read_results(const std::filesystem::path& path);

/// All the file's kept trials. Throws InputError.
TrialRows read_kept_trials(const std::filesystem::path& path);

/// Fills both spans with the file's kept trials from row `row` on. Throws InputError.
void read_trials(const std::filesystem::path& path, std::uint64_t row, std::span<double> cost,
                 std::span<double> unserved);

}  // namespace redoubt::simulate
