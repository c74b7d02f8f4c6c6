#include <gtest/gtest.h>

#include <cmath>

#include "common/io/files.hpp"
#include "common/model/random.hpp"
#include "optimize/realized/search/allocation.hpp"
#include "tests/optimize/realized_reference.hpp"
#include "tests/support/folders.hpp"

namespace redoubt::optimize {
namespace {

class CanadaScore : public ::testing::Test {
 protected:
  Scenario scenario_ = read_scenario(testing::bundled("canada"));
  Design cheapest_ = read_design(testing::bundled("designs/canada-cheapest"), scenario_);
};

TEST_F(CanadaScore, IsTheKnownExactOne) {
  const Score score = score_design(scenario_, cheapest_, {.risk_weight = 0.25}, 1);
  EXPECT_TRUE(score.exact());
  EXPECT_NEAR(score.mean, 4'781'228.05, 0.01);
  EXPECT_NEAR(score.cvar, 11'874'467.88, 0.01);
  EXPECT_NEAR(score.objective, 0.75 * 4'781'228.05 + 0.25 * 11'874'467.88, 0.01);
  EXPECT_NEAR(score.shortage_probability, 0.141414, 1e-6);
  EXPECT_FALSE(exact_score(scenario_, cheapest_, {}, 63)) << "six warehouses have 64 states";
}

TEST_F(CanadaScore, WhenSampledErrsByItsStandardError) {
  constexpr int runs = 12;
  double squares = 0;
  for (std::uint64_t seed = 0; seed < runs; ++seed) {
    RiskGoal goal{.risk_weight = seed % 2 == 0 ? 0 : 0.5};
    if (seed % 3 != 0) goal.hazards = testing::random_hazards(scenario_, seed);
    const Score sampled = sampled_score(scenario_, cheapest_, goal, seed);
    EXPECT_FALSE(sampled.exact());
    const double exact = testing::reference_objective(scenario_, cheapest_, goal);
    squares += std::pow((sampled.objective - exact) / sampled.std_error, 2);
  }
  // The central 99.8% of a chi-squared distribution with 12 degrees of freedom.
  EXPECT_GT(squares, 2.21);
  EXPECT_LT(squares, 32.9);
}

TEST_F(CanadaScore, IsTrackedByTheSearchThroughAnyMoves) {
  const std::vector<Hazard> hazards = testing::random_hazards(scenario_, 3);
  for (const RiskGoal& goal : {RiskGoal{}, RiskGoal{0.5}, RiskGoal{0.3, 0.9, hazards}}) {
    const realized::Instance instance(scenario_, goal, {}, cheapest_, 1);
    realized::Allocation allocation(instance, instance.to_plan(cheapest_), 100);
    Random random(1);
    int compared = 0;
    for (int step = 0; step < 60; ++step) {
      const std::size_t i = random.below(allocation.size());
      const realized::Pair from = allocation.pairs()[i];
      const auto offer = allocation.best_pair(i, unlimited);
      allocation.move(i, offer.pair);
      EXPECT_NEAR(allocation.objective.value(), offer.value, 1e-3);
      allocation.objective.update_weights();
      const Design design = instance.to_design(allocation.plan());
      ASSERT_EQ(allocation.objective.feasible(), evaluate(scenario_, design).feasible());
      if (!allocation.objective.feasible()) {
        allocation.move(i, from);
        continue;
      }
      const double exact = testing::reference_objective(scenario_, design, goal);
      EXPECT_NEAR(allocation.objective.value(), exact, 1e-5 * exact);
      ++compared;
    }
    EXPECT_GT(compared, 30);
  }
}

}  // namespace
}  // namespace redoubt::optimize
