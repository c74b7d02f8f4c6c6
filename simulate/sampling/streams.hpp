#pragma once

#include <algorithm>
#include <cmath>
#include <string_view>

#include "common/hash.hpp"
#include "simulate/sampling/kernels.hpp"

namespace redoubt::simulate {

/// The key of a random stream. It comes from names and never from positions, so that all designs
/// meet common random numbers and the order of a table's rows does not matter. Seeded results
/// depend on this.
constexpr std::uint64_t stream_key(std::uint64_t seed, std::string_view purpose,
                                   std::string_view name) {
  return mix_bits(mix_bits(mix_bits(seed) ^ hash_name(purpose)) ^ hash_name(name));
}

/// The probability of an event in each period, held as the factor that turns an exponential variate
/// into a geometric gap between events.
class Chance {
 public:
  explicit Chance(double probability)
      : scale_(probability > 0 ? std::min(never, -1 / std::log1p(-probability)) : never) {}
  bool possible() const { return scale_ < never; }
  double scale() const { return scale_; }

 private:
  static constexpr double never = 1e300;
  double scale_;
};

/// Draws how many periods pass before an event, which takes one variate for each event instead of
/// one for each period.
class GapStream {
 public:
  explicit GapStream(const StreamId& stream) : stream_(stream) {}

  /// A geometric variate: the periods without an event before the next one.
  std::uint64_t next(Chance chance) {
    if (used_ == batch_words) {
      sample_exponentials(stream_, batch_++, values_);
      used_ = 0;
    }
    return static_cast<std::int64_t>(std::min(values_[used_++] * chance.scale(), 0x1p60));
  }

 private:
  alignas(64) std::array<double, batch_words> values_;
  StreamId stream_;
  std::uint32_t batch_ = 0;
  std::size_t used_ = batch_words;
};

}  // namespace redoubt::simulate
