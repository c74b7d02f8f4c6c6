#include "optimize/exact/simd.hpp"

namespace redoubt::optimize::exact {

REDOUBT_VECTORIZED double weighted_sum(const double* weights, const double* values, int count) {
  double lanes[block_size] = {};
  for (int first = 0; first < count; first += block_size) {
#pragma omp simd
    for (int j = 0; j < block_size; ++j) lanes[j] += weights[first + j] * values[first + j];
  }
  return sum_lanes(lanes);
}

REDOUBT_VECTORIZED void raise_to_block_maxima(const double* values, int blocks, double* maxima) {
  for (int block = 0; block < blocks; ++block, values += block_size) {
    double most = maxima[block];
#pragma omp simd reduction(max : most)
    for (int j = 0; j < block_size; ++j) most = larger(most, values[j]);
    maxima[block] = most;
  }
}

}  // namespace redoubt::optimize::exact
