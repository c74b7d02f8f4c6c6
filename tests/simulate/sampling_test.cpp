#include <Random123/philox.h>
#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <numbers>

#include "simulate/sampling/failure_sampler.hpp"
#include "tests/simulate/cases.hpp"

namespace redoubt::simulate {
namespace {

constexpr StreamId some_stream{0x0123456789ABCDEF, 7, 0x500000003};

/// A stream's words by Random123's own Philox.
std::uint64_t reference_word(const StreamId& stream, std::uint64_t index) {
  const auto low = [](std::uint64_t value) { return static_cast<std::uint32_t>(value); };
  const auto out = r123::Philox4x32()({{low(index / 64 * 32 + index % 32), stream.draw,
                                        low(stream.block), low(stream.block >> 32)}},
                                      {{low(stream.key), low(stream.key >> 32)}});
  const std::size_t half = index % 64 < 32 ? 0 : 2;
  return out[half] | std::uint64_t{out[half + 1]} << 32;
}

double reference_exponential(const StreamId& stream, std::uint64_t index) {
  return -std::log1p(-static_cast<double>(reference_word(stream, index) >> 12) * 0x1p-52);
}

TEST(Kernels, ExponentialsFollowFromPhilox) {
  std::array<std::uint64_t, batch_words> words{};
  std::array<double, batch_words> values{};
  for (std::uint32_t batch = 0; batch < 20; ++batch) {
    sample_words(some_stream, batch, words);
    sample_exponentials(some_stream, batch, values);
    for (std::size_t k = 0; k < batch_words; ++k) {
      ASSERT_EQ(words[k], reference_word(some_stream, batch * batch_words + k));
      ASSERT_NEAR(values[k] / reference_exponential(some_stream, batch * batch_words + k), 1,
                  1e-14);
    }
  }
}

TEST(Kernels, LognormalsFollowFromBoxAndMuller) {
  std::array<float, tile_periods> shift{}, values{};
  shift.fill(-0.5F);
  for (StreamId stream = some_stream; stream.block < some_stream.block + 20; ++stream.block) {
    sample_lognormals(stream, 1.5F, shift, values);
    const auto half = [&](std::size_t k) {
      return static_cast<std::uint32_t>(reference_word(stream, k / 2) >> (k % 2 * 32));
    };
    for (std::size_t k = 0; k < 64; ++k) {
      const double radius = std::sqrt(-2 * std::log(((half(k) >> 1) + 0.5) * 0x1p-31));
      const double angle = static_cast<std::int32_t>(half(64 + k)) * std::numbers::pi * 0x1p-32;
      const double side = half(64 + k) % 2 == 1 ? -1 : 1;
      ASSERT_NEAR(std::log(values[k]), 1.5 * side * radius * std::cos(angle) - 0.5, 1e-5);
      ASSERT_NEAR(std::log(values[64 + k]), 1.5 * radius * std::sin(angle) - 0.5, 1e-5);
    }
  }
}

TEST(Kernels, EveryInstructionSetGivesTheSameBits) {
  const auto draw = [] {
    std::array<std::int32_t, batch_words> gaps{};
    std::array<double, batch_words> exponentials{};
    std::array<float, tile_periods> shift{}, lognormals{};
    std::array<double, 4 * tile_periods> sums{};
    sample_gaps(some_stream, 3, 1e7, gaps);
    sample_exponentials(some_stream, 3, exponentials);
    sample_lognormals(some_stream, 0.7F, shift, lognormals);
    const std::vector<WeightedRow> rows{{0, {0.1, 0.2, 0.3, 0.4}}, {0, {1.7, 2.9, 3.1, 4.3}}};
    sum_weighted_rows(lognormals.data(), rows, sums);
    return std::tuple(gaps, exponentials, lognormals, sums);
  };
  const auto best = draw();
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    EXPECT_TRUE(draw() == best) << hwy::TargetName(target);
  }
  hwy::SetSupportedTargetsForTest(0);
}

// Seeded results are a promise to users: this spells out where a site's failures come from.
TEST(FailureSampler, FailuresComeFromTheStreamOfSeedSiteAndBlock) {
  const auto [scenario, design] = testing::ring_case({0, 0.03}, 100);
  const Options options{.seed = 5};
  FailureSampler sampler(scenario, failure_model(CompiledProblem(scenario), design.warehouses, {}),
                         options);
  sampler.sample(Schedule(options).chunk_at({40 * 32768 + 1000, 41 * 32768}));

  const StreamId stream{mix_bits(mix_bits(mix_bits(5) ^ hash_name("failure")) ^ hash_name("w1")), 0,
                        40};
  std::vector<std::uint32_t> expected;
  for (std::uint32_t k = 0, period = 0;; ++k, ++period) {
    period += static_cast<std::uint32_t>(reference_exponential(stream, k) / -std::log(0.97));
    if (period >= 32768) break;
    if (period >= 1000) expected.push_back(period - 1000);
  }
  EXPECT_GT(expected.size(), 800);
  EXPECT_EQ(std::vector(sampler.disrupted().begin(), sampler.disrupted().end()), expected);
}

TEST(Schedule, EveryTrialLiesInItsOwnSegment) {
  for (const std::uint64_t draws : {0, 7, 1000}) {
    const Schedule schedule({.trials = 1000, .probability_draws = draws});
    for (std::uint64_t trial = 0; trial < 1000; ++trial) {
      const TrialRange segment = schedule.segment(schedule.segment_of(trial));
      ASSERT_TRUE(segment.first <= trial && trial < segment.last);
    }
  }
}

}  // namespace
}  // namespace redoubt::simulate
