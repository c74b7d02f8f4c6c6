#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>

#include "common/hash.hpp"

namespace redoubt::optimize::realized {

constexpr std::uint64_t subkey(std::uint64_t key, std::uint64_t part) {
  return mix_bits(mix_bits(key + 1) ^ part);
}

/// A SplitMix64 stream. It costs nothing to start, so every task has its own.
class Random {
 public:
  using result_type = std::uint64_t;
  explicit Random(std::uint64_t key) : state_(key) {}

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }
  result_type operator()() { return mix_bits(state_ += 0x9e3779b97f4a7c15ULL); }

  /// In [0, 1).
  double uniform() { return static_cast<double>((*this)() >> 11) * 0x1p-53; }
  double exponential() { return -std::log(1 - uniform()); }
  std::size_t below(std::size_t count) { return (*this)() % count; }

 private:
  std::uint64_t state_;
};

}  // namespace redoubt::optimize::realized
