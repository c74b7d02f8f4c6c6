#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

namespace redoubt::testing {

/// How many seeds a test draws. `REDOUBT_SEEDS=20 optimize_tests` draws twenty times as many.
inline std::uint64_t seed_count(std::uint64_t usual) {
  const char* factor = std::getenv("REDOUBT_SEEDS");  // NOLINT(concurrency-mt-unsafe)
  return factor != nullptr ? usual * std::stoul(factor) : usual;
}

}  // namespace redoubt::testing
