#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

// SIMD sampling, with the instruction set chosen at run time. Every instruction set gives the same
// bits: positions do not depend on the vector width, and only correctly rounded operations are
// used.

namespace redoubt::simulate {

/// Identifies one stream of the counter-based generator Philox4x32-10, whose counter is (index,
/// draw, block low, block high). schedule.hpp explains draws and blocks.
struct StreamId {
  std::uint64_t key = 0;
  std::uint32_t draw = 0;
  std::uint64_t block = 0;
};

constexpr std::size_t batch_counters = 32;
constexpr std::size_t batch_words = 2 * batch_counters;
/// The periods whose demand is sampled together.
constexpr std::size_t tile_periods = 4 * batch_counters;

/// The cap on a gap between failures, in periods. It is longer than any block of trials.
constexpr std::int32_t longest_gap = 1 << 24;

/// Fills `words` with batch number `batch` of the stream's random bits. A batch is 32 Philox
/// outputs of 128 bits: first their low halves, then their high halves.
void sample_words(const StreamId& stream, std::uint32_t batch,
                  std::span<std::uint64_t, batch_words> words);

/// Exponential variates with mean 1, from the top 52 bits of each word of `sample_words`.
void sample_exponentials(const StreamId& stream, std::uint32_t batch,
                         std::span<double, batch_words> values);

/// Geometric variates: `sample_exponentials` times `scale`, rounded down, at most `longest_gap`.
void sample_gaps(const StreamId& stream, std::uint32_t batch, double scale,
                 std::span<std::int32_t, batch_words> gaps);

/// Standard normal variates from the stream's first batch, by Box-Muller. None exceeds 6.66.
void sample_normals(const StreamId& stream, std::span<float, tile_periods> values);

/// exp(scale * z + shift) for each variate z of `sample_normals`.
void sample_lognormals(const StreamId& stream, float scale,
                       std::span<const float, tile_periods> shift,
                       std::span<float, tile_periods> values);

/// Four weights for one row of a matrix that has `tile_periods` columns.
struct WeightedRow {
  std::size_t row = 0;
  std::array<double, 4> weights{};
};

/// Sets `sums[k * tile_periods + c]` to the sum over `rows` of `weights[k]` times column c.
void sum_weighted_rows(const float* matrix, std::span<const WeightedRow> rows,
                       std::span<double, 4 * tile_periods> sums);

}  // namespace redoubt::simulate
