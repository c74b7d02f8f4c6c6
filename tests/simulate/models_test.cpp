#include <gtest/gtest.h>

#include <cmath>

#include "common/errors.hpp"
#include "simulate/simulate.hpp"
#include "tests/simulate/cases.hpp"

// Each model of disruption against a closed form or an enumeration.

namespace redoubt::simulate {
namespace {

Results simulated(const testing::Case& given, Options options) {
  options.keep_trials = 0;
  return run_simulation(given.scenario, given.design, options);
}

void expect_sample_fits_exact(const Results& results) {
  ASSERT_TRUE(results.exact && results.exact->complete());
  const Summary &sampled = results.summary, &exact = results.exact->summary;
  EXPECT_NEAR(sampled.mean, exact.mean, 4.5 * sampled.std_error);
  EXPECT_NEAR(sampled.std_dev / exact.std_dev, 1, 0.02);
  EXPECT_NEAR(sampled.shortage_probability, exact.shortage_probability, 0.003);
  EXPECT_NEAR(sampled.fill_rate, exact.fill_rate, 0.001);
  EXPECT_NEAR(sampled.tails[1].cvar / exact.tails[1].cvar, 1, 0.02);
}

// The expected figures come from an independent enumeration of the 64 states.
TEST(Canada, TheExactFiguresOfBothDesignsAreReproduced) {
  const Results cheapest = simulated(testing::canada_case(), {});
  expect_sample_fits_exact(cheapest);
  EXPECT_NEAR(cheapest.formula.total(), 4'111'606.37, 0.01);
  EXPECT_NEAR(cheapest.exact->summary.mean, 4'781'228.05, 0.01);
  EXPECT_NEAR(cheapest.exact->summary.shortage_probability, 0.141414, 1e-6);
  EXPECT_NEAR(cheapest.exact->summary.tails[0].cvar, 11'874'467.88, 0.01);
  EXPECT_NEAR(cheapest.exact->summary.tails[1].cvar, 14'105'637.61, 0.01);
  EXPECT_NEAR(cheapest.formula.total() + cheapest.gap.total(), 4'781'228.05, 0.01);

  const Results safe = simulated(testing::canada_case("canada-n-1"), {});
  expect_sample_fits_exact(safe);
  EXPECT_NEAR(safe.formula.total(), 4'333'371.62, 0.01);
  EXPECT_NEAR(safe.exact->summary.mean, 4'365'475.45, 0.01);
  EXPECT_NEAR(safe.exact->summary.shortage_probability, 0.010460, 1e-6);
  EXPECT_NEAR(safe.exact->summary.tails[0].cvar, 7'539'429.01, 0.01);
  EXPECT_NEAR(safe.exact->summary.tails[1].cvar, 10'179'712.12, 0.01);
}

TEST(Hazards, SampledEventsFitTheEnumerationUnderEveryPolicy) {
  for (const Policy policy : {Policy::paper, Policy::backup, Policy::reroute}) {
    expect_sample_fits_exact(
        simulated(testing::tangled_case(5, 5),
                  {.policy = policy, .trials = 500'000, .hazards = testing::tangled_hazards()}));
  }
}

/// The variance of the periods down in a horizon, from their covariance at each lag.
template <class Covariance>
double variance_over_horizon(int periods, Covariance covariance) {
  double variance = 0;
  for (int a = 0; a < periods; ++a) {
    for (int b = 0; b < periods; ++b) variance += covariance(std::abs(a - b));
  }
  return variance;
}

// In these rings only the first warehouse fails, and each period down costs 100 more.
TEST(Horizons, RecoveryKeepsTheMeanAndWidensTheSpread) {
  for (const double recovery : {0.0, 1.0, 6.0}) {
    ScenarioData data = testing::ring_data({0.2, 0}, unlimited);
    if (recovery > 0) data.sites[SiteId(0)].recovery_periods = recovery;
    const Summary summary =
        simulated(testing::ring_case(data), {.trials = 300'000, .periods = 20}).summary;
    const double persistence = recovery > 0 ? 1 - 1 / (0.8 * recovery) : 0;
    const double variance =
        variance_over_horizon(20, [&](int lag) { return 0.2 * 0.8 * std::pow(persistence, lag); });
    EXPECT_NEAR(summary.mean, 20 * (200 + 0.2 * 100), 4.5 * summary.std_error);
    EXPECT_NEAR(summary.std_dev / (100 * std::sqrt(variance)), 1, 0.01);
  }
}

TEST(Horizons, AHazardLastsItsDurationAndBeginsInTheSteadyState) {
  const Hazard hazard{"flood", 0.1, {SiteId(0)}, 0.5, 1, 4};
  const Summary summary = simulated(testing::ring_case({0, 0}, unlimited),
                                    {.trials = 300'000, .periods = 10, .hazards = {hazard}})
                              .summary;
  // The site is up in two periods if no hit began in any of the periods that reach them.
  const double variance = variance_over_horizon(
      10, [](int lag) { return std::pow(0.95, 4 + std::min(lag, 4)) - std::pow(0.95, 8); });
  EXPECT_NEAR(summary.mean, 10 * (200 + 100 * (1 - std::pow(0.95, 4))), 4.5 * summary.std_error);
  EXPECT_NEAR(summary.std_dev / (100 * std::sqrt(variance)), 1, 0.01);
}

TEST(Horizons, ARecoveryTooShortForItsProbabilityIsRefused) {
  ScenarioData data = testing::ring_data({0.9, 0}, unlimited);
  data.sites[SiteId(0)].recovery_periods = 2;
  EXPECT_THROW(simulated(testing::ring_case(data), {.trials = 10, .periods = 2}), InputError);
}

TEST(DemandNoise, KeepsTheMeanAndHasTheStatedSpreadAndCorrelation) {
  for (const double correlation : {0.0, 0.6, 1.0}) {
    const Summary summary =
        simulated(testing::ring_case({0, 0, 0}, unlimited),
                  {.trials = 400'000, .demand_cv = 0.5, .demand_correlation = correlation})
            .summary;
    const double variance = 100 * 100 * (3 * 0.25 + 6 * (std::pow(1.25, correlation) - 1));
    EXPECT_NEAR(summary.mean, 300, 4.5 * summary.std_error);
    EXPECT_NEAR(summary.std_dev / std::sqrt(variance), 1, 0.01);
  }
}

TEST(ProbabilityDraws, FindTheSpreadOfTheExpectedCost) {
  const Results results = simulated(testing::ring_case({0.5, 0.5, 0.5}, unlimited),
                                    {.policy = Policy::paper, .probability_draws = 4000});
  // The expected cost is 300 + 100 (p1 + p2 + p3), with each p uniform on [0, 0.05].
  const double spread = 100 * std::sqrt(3 * 0.05 * 0.05 / 12);
  const ProbabilityDraws& draws = *results.probability_draws;
  EXPECT_NEAR(draws.expected_cost_std_dev / spread, 1, 0.05);
  EXPECT_NEAR(results.summary.mean, 307.5, 4.5 * results.summary.std_error);
  EXPECT_NEAR(results.exact->summary.mean, 307.5, 1e-9);
  EXPECT_TRUE(draws.passed);
  const ProbabilityDraw& draw = draws.draws[17];
  const std::vector<double>& p = draw.failure_probability;
  EXPECT_NEAR(draw.formula_cost, 300 + 100 * (p[0] + p[1] + p[2]), 1e-9);
  EXPECT_NEAR(draw.paper_mean, draw.mean, 1e-9);
}

TEST(StandardError, MatchesTheSpreadOverSeeds) {
  const testing::Case given = testing::ring_case({0.04, 0.02, 0.03}, 150);
  for (const std::uint64_t draws : {0, 40}) {
    constexpr int seeds = 300;
    double observed = 0, reported = 0, covered = 0;
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
      const Results results = run_simulation(
          given.scenario, given.design,
          {.trials = 20'000, .seed = seed, .keep_trials = 0, .probability_draws = draws},
          {.threads = 1});
      observed += std::pow(results.summary.mean - results.exact->summary.mean, 2);
      reported += std::pow(results.summary.std_error, 2);
      const TailFigures &tail = results.summary.tails[1], &exact = results.exact->summary.tails[1];
      covered += tail.cvar_low <= exact.cvar && exact.cvar <= tail.cvar_high ? 1 : 0;
    }
    EXPECT_NEAR(std::sqrt(observed / reported), 1, 0.15);
    EXPECT_GT(covered / seeds, 0.9);
  }
}

TEST(Intervals, CoverALognormalsVarAndCvarNineteenTimesInTwenty) {
  // With full correlation the cost is 200 exp(s z - s^2 / 2).
  const testing::Case given = testing::ring_case({0, 0}, unlimited);
  const double s = std::sqrt(std::log(1.09)), z = 1.6448536269514722;
  const double var = 200 * std::exp(s * z - s * s / 2);
  const double cvar = 200 * std::erfc((z - s) / std::sqrt(2.0)) / 2 / 0.05;
  double var_covered = 0, cvar_covered = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Options options{.trials = 3000, .seed = seed, .demand_cv = 0.3, .demand_correlation = 1};
    const TailFigures tail =
        run_simulation(given.scenario, given.design, options, {.threads = 1}).summary.tails[0];
    var_covered += tail.var_low <= var && var <= tail.var_high ? 1 : 0;
    cvar_covered += tail.cvar_low <= cvar && cvar <= tail.cvar_high ? 1 : 0;
  }
  EXPECT_NEAR(var_covered / 300, 0.95, 0.04);
  EXPECT_NEAR(cvar_covered / 300, 0.95, 0.04);
}

TEST(Intervals, AThinTailIsWarnedOf) {
  const testing::Case given = testing::ring_case({0.1, 0.1}, 150);
  EXPECT_EQ(simulated(given, {.trials = 5000}).warnings.size(), 2);
  EXPECT_TRUE(simulated(given, {.trials = 100'000}).warnings.empty());
}

TEST(Precision, StopsAtTheFirstRungThatReachesIt) {
  const Results results = simulated(testing::canada_case(), {.precision = 0.001});
  const auto reach = [](const ConvergencePoint& point) {
    return confidence_z * point.std_error / point.mean;
  };
  EXPECT_LE(reach(results.convergence.back()), 0.001);
  EXPECT_GT(reach(results.convergence.rbegin()[1]), 0.001);
}

TEST(Precision, IsNotFooledByAFailureThatIsYetToBeDrawn) {
  ScenarioData data = testing::ring_data({1e-5, 0}, 100);
  data.settings.shortage_cost = 1e5;
  const Results results = simulated(testing::ring_case(data), {.precision = 0.05});
  EXPECT_NEAR(results.summary.mean / results.exact->summary.mean, 1, 0.1);
}

TEST(Enumeration, StatesWhatItLeavesOutOfALargeDesign) {
  const Results results =
      simulated(testing::ring_case(std::vector(24, 0.02), 150), {.trials = 1'000'000});
  ASSERT_TRUE(results.exact);
  EXPECT_FALSE(results.exact->complete());
  EXPECT_LT(results.exact->probability_left_out, 1e-4);
  // A failed warehouse's backup is down with 2%, and else has room for half; a unit lost adds 8.
  EXPECT_FALSE(results.gap.exact);
  EXPECT_NEAR(results.gap.backup_down / (24 * 0.02 * 0.02 * 800), 1, 0.05);
  EXPECT_NEAR(results.gap.backup_full / (24 * 0.02 * 0.98 * 400), 1, 0.01);
}

}  // namespace
}  // namespace redoubt::simulate
