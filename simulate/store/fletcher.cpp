#include "simulate/store/fletcher.hpp"

#include <algorithm>
#include <array>
#include <cstring>

namespace redoubt::simulate::hdf5 {

// `first` is the sum of the 16-bit words, and `second` the sum of its running totals. Each is split
// over 32 lanes so that the compiler vectorizes it, and the lanes are added up before they
// overflow.
std::uint32_t fletcher32(std::span<const double> values) {
  constexpr std::size_t lanes = 32, most_steps = 256;
  constexpr std::uint64_t modulus = 65535;
  std::uint64_t first = 0, second = 0;
  bool all_zero = true;
  for (auto bytes = std::as_bytes(values); !bytes.empty();) {
    const std::size_t steps = std::clamp<std::size_t>(bytes.size() / (2 * lanes), 1, most_steps);
    const std::size_t words = std::min(steps * lanes, bytes.size() / 2);
    std::array<std::uint16_t, lanes * most_steps> block;
    std::fill_n(block.begin(), lanes, 0);
    std::memcpy(block.data(), bytes.data(), 2 * words);
    std::array<std::uint32_t, lanes> sums{}, running{};
    for (std::size_t step = 0; step < steps; ++step) {
      for (std::size_t k = 0; k < lanes; ++k) {
        sums[k] += block[step * lanes + k];
        running[k] += sums[k];
      }
    }
    second += words * first;
    for (std::size_t k = 0; k < lanes; ++k) {
      first += sums[k];
      second += lanes * running[k] - (k + steps * lanes - words) * sums[k];
      all_zero = all_zero && sums[k] == 0;
    }
    first %= modulus;
    second %= modulus;
    bytes = bytes.subspan(2 * words);
  }
  // HDF5 reads the words big-endian, which modulo 65535 multiplies each by 256. It writes a
  // remainder of 0 as 65535, unless all the words are 0.
  const auto folded = [&](std::uint64_t sum) { return (256 * sum + modulus - 1) % modulus + 1; };
  return all_zero ? 0 : static_cast<std::uint32_t>(folded(second) << 16 | folded(first));
}

}  // namespace redoubt::simulate::hdf5
