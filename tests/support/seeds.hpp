#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

namespace redoubt::testing {

/// Under sanitizers a sweep takes fifteen times as long, so it draws a quarter of the seeds.
#ifdef __SANITIZE_ADDRESS__
constexpr int thinning = 4;
#else
constexpr int thinning = 1;
#endif

/// A wider sweep is `REDOUBT_SEEDS=20 optimize_tests`.
inline std::uint64_t seed_count(std::uint64_t usual) {
  const char* factor = std::getenv("REDOUBT_SEEDS");  // NOLINT(concurrency-mt-unsafe)
  return factor != nullptr ? usual * std::stoul(factor) : usual / thinning;
}

}  // namespace redoubt::testing
