#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

// SIMD sampling, with the instruction set chosen at run time. Every instruction set gives the same
// bits: positions do not depend on the vector width, and only correctly rounded operations are
// used.

namespace redoubt::simulate {

/// Names one stream of Philox4x32-10. Its counters are (index, draw, block low, block high).
struct StreamId {
  std::uint64_t key = 0;
  std::uint32_t draw = 0;
  std::uint64_t block = 0;
};

constexpr std::size_t batch_counters = 32;
constexpr std::size_t batch_words = 2 * batch_counters;
/// The periods whose demand is sampled together.
constexpr std::size_t tile_periods = 4 * batch_counters;

/// Longer than any block.
constexpr std::int32_t longest_gap = 1 << 24;

/// The `batch`-th 32 counters of a stream: the low halves of their outputs, then the high halves.
void sample_words(const StreamId& stream, std::uint32_t batch,
                  std::span<std::uint64_t, batch_words> words);

/// Exponential variates with mean 1, from the top 52 bits of those words.
void sample_exponentials(const StreamId& stream, std::uint32_t batch,
                         std::span<double, batch_words> values);

/// Those variates times `scale`, rounded down and cut off at `longest_gap`.
void sample_gaps(const StreamId& stream, std::uint32_t batch, double scale,
                 std::span<std::int32_t, batch_words> gaps);

/// Standard normal variates from a stream's first batch, by Box and Muller. They reach 6.66.
void sample_normals(const StreamId& stream, std::span<float, tile_periods> values);

/// exp(scale * z + shift) for those variates z.
void sample_lognormals(const StreamId& stream, float scale,
                       std::span<const float, tile_periods> shift,
                       std::span<float, tile_periods> values);

/// Four weights for one row of a matrix that has `tile_periods` columns.
struct WeightedRow {
  std::size_t row = 0;
  std::array<double, 4> weights{};
};

/// For each of the four weights, the weighted sum of the rows.
void sum_weighted_rows(const float* matrix, std::span<const WeightedRow> rows,
                       std::span<double, 4 * tile_periods> sums);

}  // namespace redoubt::simulate
