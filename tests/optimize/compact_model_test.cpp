#include "optimize/models/compact_model.hpp"

#include <gtest/gtest.h>

#include "optimize/mip/solver.hpp"
#include "optimize/models/pair_formulation.hpp"
#include "optimize/solve.hpp"
#include "tests/optimize/small_scenarios.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/random_scenario.hpp"

namespace redoubt::optimize {
namespace {

/// The pair formulation must reach it too.
void expect_compact_optimum(const Scenario& scenario, const Options& options,
                            std::optional<double> expected) {
  const CompactModel model = compact_model(CompiledProblem(scenario, options.keep),
                                           options.sourcing, options.capacity, CompactGoal::cost);
  for (const mip::LinearModel& linear :
       {model.linear, pair_formulation(CompiledProblem(scenario, options.keep), options.sourcing,
                                       options.capacity)}) {
    const mip::Outcome outcome = mip::solve_in_process(linear);
    ASSERT_TRUE(outcome.finished());
    ASSERT_EQ(outcome.values.has_value(), expected.has_value());
    if (expected) {
      EXPECT_NEAR(outcome.objective, *expected, 1e-5 * *expected);
    }
  }
}

class CompactModelUnder : public ::testing::TestWithParam<CapacityRule> {
 protected:
  static Scenario scenario_of(std::uint64_t seed) {
    const double room = GetParam() == CapacityRule::n_minus_1 ? 1.6 : 1;
    return Scenario(testing::random_scenario(seed, {.max_demands = 3, .room = room}));
  }
};

TEST_P(CompactModelUnder, AgreesWithBruteForce) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario = scenario_of(seed);
    expect_compact_optimum(scenario, {.capacity = GetParam()},
                           testing::brute_force_optimum(scenario, GetParam()));
  }
}

TEST_P(CompactModelUnder, AgreesWithTheExactMethodOnSplitSourcing) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario = scenario_of(seed);
    const Options options{Sourcing::split, GetParam(), 0};
    expect_compact_optimum(scenario, options, solve(scenario, Method::exact, options).objective);
  }
}

INSTANTIATE_TEST_SUITE_P(EachRule, CompactModelUnder,
                         ::testing::Values(CapacityRule::expected, CapacityRule::n_minus_1),
                         [](const auto& rule) { return rule.index == 0 ? "Expected" : "NMinus1"; });

TEST(CompactFormulation, PaysForEveryKeptWarehouse) {
  const std::vector<Warehouse> keep{
      {SiteId(0), SizeId(0)}, {SiteId(1), SizeId(0)}, {SiteId(3), SizeId(0)}};
  expect_compact_optimum(Scenario(small_scenario({9, 9, 9, 9}, {4})), {.keep = keep}, 3 * 10 + 4);
}

}  // namespace
}  // namespace redoubt::optimize
