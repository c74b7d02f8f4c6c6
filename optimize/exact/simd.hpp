#pragma once

#include <boost/align/aligned_allocator.hpp>
#include <vector>

namespace redoubt::optimize::exact {

/// A block is this many consecutive demands, which the bound prices or skips together.
constexpr int block_size = 16;

/// Starts each array on a cache line, so that no block straddles more lines than it must.
using Doubles = std::vector<double, boost::alignment::aligned_allocator<double, 64>>;

/// Unlike std::max and std::min, these compile to one vector instruction.
[[gnu::always_inline]] inline double larger(double a, double b) { return a > b ? a : b; }
[[gnu::always_inline]] inline double smaller(double a, double b) { return a < b ? a : b; }

/// Adds up `block_size` partial sums, in an order that is the same on every instruction set.
[[gnu::always_inline]] inline double horizontal_sum(const double* lanes) {
  double half[block_size / 2];
  for (int j = 0; j < block_size / 2; ++j) half[j] = lanes[j] + lanes[j + block_size / 2];
  return ((half[0] + half[4]) + (half[2] + half[6])) + ((half[1] + half[5]) + (half[3] + half[7]));
}

}  // namespace redoubt::optimize::exact
