#pragma once

#include <boost/random/bernoulli_distribution.hpp>
#include <boost/random/uniform_real_distribution.hpp>
#include <boost/random/uniform_smallint.hpp>
#include <cmath>
#include <numbers>
#include <utility>

#include "common/hash.hpp"

namespace redoubt {

/// Derives from `key` the key of an independent random stream, a different one for each `part`.
constexpr std::uint64_t subkey(std::uint64_t key, std::uint64_t part) {
  return mix_bits(mix_bits(key + 1) ^ part);
}

/// Converts 64 random bits to a uniform variate in [low, high). Only the top 53 bits are used, as
/// many as a double holds, so that nothing is rounded.
inline double uniform_from(std::uint64_t bits, double low = 0, double high = 1) {
  struct TopBits {
    using result_type = std::uint64_t;
    static constexpr result_type min() { return 0; }
    static constexpr result_type max() { return UINT64_MAX >> 11; }
    result_type operator()() { return std::exchange(word, mix_bits(word + 1)) >> 11; }
    std::uint64_t word;
  } engine{bits};
  // The distribution never returns from an empty range.
  return low < high ? boost::random::uniform_real_distribution<double>(low, high)(engine) : low;
}

/// The SplitMix64 generator, with Boost.Random's distributions. Seeding is free, so every purpose
/// and task has a generator of its own. Any change here changes seeded results.
class Random {
 public:
  using result_type = std::uint64_t;
  explicit Random(std::uint64_t key, std::uint64_t step = 0x9e3779b97f4a7c15ULL)
      : state_(key), step_(step) {}

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return UINT64_MAX; }
  result_type operator()() { return mix_bits(state_ += step_); }

  double uniform(double low = 0, double high = 1) { return uniform_from((*this)(), low, high); }
  std::size_t below(std::size_t count) {
    return boost::random::uniform_smallint<std::size_t>(0, count - 1)(*this);
  }
  bool chance(double probability) {
    return boost::random::bernoulli_distribution<double>(probability)(*this);
  }
  // These two transform uniform variates, since Boost's own algorithms change between versions.
  double exponential() { return -std::log(1 - uniform()); }
  double normal() {
    const double radius = std::sqrt(2 * exponential());
    return radius * std::cos(uniform(0, 2 * std::numbers::pi));
  }

 private:
  std::uint64_t state_;
  std::uint64_t step_;
};

}  // namespace redoubt
