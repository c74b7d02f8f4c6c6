#include <gtest/gtest.h>

#include <boost/random/exponential_distribution.hpp>
#include <boost/random/geometric_distribution.hpp>
#include <boost/random/lognormal_distribution.hpp>
#include <boost/random/normal_distribution.hpp>

#include "common/model/random.hpp"
#include "simulate/sampling/streams.hpp"

namespace redoubt::simulate {
namespace {

/// The two-sample Kolmogorov-Smirnov statistic, times the root of half the sample size. Samples of
/// one law pass 1.95 once in a thousand.
template <class Batch, class Fill, class Distribution>
double distance_from(Fill fill, Distribution distribution) {
  std::vector<double> ours, theirs;
  Random engine(7);
  for (std::uint64_t block = 0; ours.size() < 40'000; ++block) {
    Batch batch{};
    fill(StreamId{.key = 11, .block = block}, batch);
    ours.insert(ours.end(), batch.begin(), batch.end());
  }
  while (theirs.size() < ours.size()) theirs.push_back(distribution(engine));
  std::ranges::sort(ours);
  std::ranges::sort(theirs);
  std::ptrdiff_t most = 0;
  for (std::size_t k = 0; k < ours.size(); k += 50) {
    const auto up_to = [&](const auto& sample) {
      return std::ranges::upper_bound(sample, ours[k]) - sample.begin();
    };
    most = std::max(most, std::abs(up_to(ours) - up_to(theirs)));
  }
  return static_cast<double>(most) / std::sqrt(2.0 * static_cast<double>(ours.size()));
}

TEST(Kernels, FollowTheLawsOfBoostsDistributions) {
  using Doubles = std::array<double, batch_words>;
  using Floats = std::array<float, tile_periods>;
  const auto exponentials = [](StreamId stream, auto& out) { sample_exponentials(stream, 0, out); };
  const auto gaps = [](StreamId stream, auto& out) {
    sample_gaps(stream, 0, Chance(0.04).scale(), out);
  };
  const auto lognormals = [](StreamId stream, auto& out) {
    sample_lognormals(stream, 0.4F, Floats{}, out);
  };
  EXPECT_LT(distance_from<Doubles>(exponentials, boost::random::exponential_distribution(1.0)),
            1.95);
  EXPECT_LT((distance_from<std::array<std::int32_t, batch_words>>(
                gaps, boost::random::geometric_distribution<int>(0.04))),
            1.95);
  EXPECT_LT(distance_from<Floats>(sample_normals, boost::random::normal_distribution(0.0, 1.0)),
            1.95);
  EXPECT_LT(distance_from<Floats>(lognormals, boost::random::lognormal_distribution(0.0, 0.4)),
            1.95);
  EXPECT_GT(distance_from<Doubles>(exponentials, boost::random::exponential_distribution(1.08)),
            1.95);
}

TEST(Random, AUniformVariateIsTheTop53BitsOfTheEnginesWord) {
  Random words(5), variates(5);
  for (int k = 0; k < 1000; ++k)
    ASSERT_EQ(variates.uniform(0, 0.05),
              0.05 * std::ldexp(static_cast<double>(words() >> 11), -53));
  EXPECT_EQ(variates.uniform(0.02, 0.02), 0.02);
}

}  // namespace
}  // namespace redoubt::simulate
