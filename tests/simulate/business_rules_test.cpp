#include <gtest/gtest.h>

#include <cmath>

#include "simulate/compare.hpp"
#include "simulate/simulate.hpp"
#include "simulate/store/result_file.hpp"
#include "simulate/stress.hpp"
#include "tests/simulate/cases.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/realized_cost.hpp"

namespace redoubt::simulate {
namespace {

TEST(SimulatedRules, TheMeanEqualsEnumerationAndTheFormulaHolds) {
  int cases = 0, unconfirmed = 0;
  double squares = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const auto given = testing::ruled_case(seed);
    if (!given) continue;
    const Options options{.trials = 20'000,
                          .seed = seed,
                          .keep_trials = 0,
                          .probability_draws = seed % 10 == 0 ? 5U : 0U};
    const Results results = run_simulation(given->scenario, given->design, options, {.threads = 1});
    unconfirmed += results.validation.passed ? 0 : 1;
    if (results.probability_draws) {
      unconfirmed += results.probability_draws->passed ? 0 : 1;
      continue;
    }
    const double mean = testing::RealizedObjective(given->scenario, {}, 0, 0.95)(given->design);
    EXPECT_NEAR(results.exact->summary.mean, mean, 1e-11 * mean);
    EXPECT_NEAR(results.formula.total() + results.gap.total(), mean, 1e-11 * mean);
    const double error = results.exact->summary.std_dev / std::sqrt(20'000) + 1e-9 * mean;
    EXPECT_NEAR(results.summary.mean, mean, 4.5 * error);
    squares += std::pow((results.summary.mean - mean) / error, 2);
    ++cases;
  }
  EXPECT_GE(cases, 200);
  EXPECT_LE(unconfirmed, 1);  // Each has a false alarm once in a thousand.
  EXPECT_LT(squares / cases, 1.3);
}

TEST(SimulatedRules, SizesOfOneSiteMeetTheSameFailures) {
  ScenarioData data = testing::ring_data({0.2, 0}, 1000);
  auto& sizes = data.sites.front().sizes;
  sizes.push_back(sizes.front());
  sizes.back().name = "hardened";
  sizes.back().failure_factor = 0.25;
  const testing::Case plain = testing::ring_case(data);
  Design hardened = plain.design;
  hardened.warehouses[0].size = SizeId(1);
  const Options options{.trials = 100'000};
  const Results weak = run_simulation(plain.scenario, plain.design, options);
  const Results strong = run_simulation(plain.scenario, hardened, options);
  for (std::size_t t = 0; t < options.trials; ++t)
    ASSERT_LE(strong.kept.cost[t], weak.kept.cost[t]);
  EXPECT_NEAR(strong.warehouses[0].down_share, 0.05, 0.003);
  EXPECT_EQ(strong.failure_probability(strong.warehouses[0]), 0.05);
  EXPECT_EQ(run_simulation(plain.scenario, hardened, options, {.threads = 1}).kept, strong.kept);

  data.sites.front().recovery_periods = 3;
  const Results lasting =
      run_simulation(Scenario(data), hardened, {.trials = 50'000, .periods = 10});
  EXPECT_NEAR(lasting.warehouses[0].down_share, 0.05, 0.003);
}

/// A ring of three that hold 150 each, whose branches want 100. Every site has a lane to b0.
class RingOfThree : public ::testing::Test {
 protected:
  RingOfThree() {
    data.lanes.push_back({SiteId(2), BranchId(0), std::nullopt, 2.75});
    for (const Lane& lane : data.lanes)
      data.distances.push_back({lane.site, lane.branch, 100 * lane.cost + 25});
  }
  StressEvent first_down(Policy policy) const {
    const testing::Case given = testing::ring_case(data);
    return stress_event(given.scenario, given.design, {policy}, {0});
  }
  ScenarioData data = testing::ring_data({0.1, 0.1, 0.1}, 150);
};

TEST_F(RingOfThree, RerouteKeepsToTheBackupDistanceButNotToThePlansRules) {
  data.settings.max_distance = 100;
  data.branches.front().fixed_backup = SiteId(1);
  data.service = {{100, 1}};
  const StressEvent free = first_down(Policy::reroute);
  EXPECT_EQ(free.unserved, 0);
  data.settings.max_backup_distance = 50;  // Only the planned primaries and backups are left.
  data.lanes.erase(data.lanes.begin() + 3);
  data.lanes.push_back({SiteId(2), BranchId(1), std::nullopt, 20});
  EXPECT_EQ(first_down(Policy::reroute).unserved, 50);
  data.settings.max_backup_distance = 300;
  const StressEvent far = first_down(Policy::reroute);
  EXPECT_EQ(far.unserved, 0);
  EXPECT_EQ(far.delivery.longest, 300);
  EXPECT_DOUBLE_EQ(*far.delivery.mean, (200 * 100 + 50 * 200 + 50 * 300) / 300.0);
}

TEST_F(RingOfThree, LoadsAreInUnitsOfCapacityAndShortagesInUnits) {
  data.products.front().capacity_use = 1.25;  // 25 are spare, which is 20 units.
  const StressEvent event = first_down(Policy::backup);
  EXPECT_DOUBLE_EQ(event.unserved, 80);
  EXPECT_EQ(event.overloads, (std::vector<Overload>{{1, 250, 150}}));
  EXPECT_DOUBLE_EQ(event.moves.at(0).quantity, 20);
  EXPECT_NEAR(first_down(Policy::reroute).unserved, 60, 1e-9);
  EXPECT_NEAR(first_down(Policy::reroute).shortages.at(0).quantity, 60, 1e-9);
}

TEST(SimulatedRules, TheResultFileKeepsWhatTheyAreAbout) {
  const testing::ScratchFolder folder;
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    const auto given = testing::ruled_case(seed);
    if (!given) continue;
    const Results written = run_simulation(given->scenario, given->design, {.trials = 100});
    write_results(folder.path() / "r.h5", written);
    const Results read = read_results(folder.path() / "r.h5");
    EXPECT_TRUE(read.network == written.network && read.stress == written.stress &&
                read.warehouses == written.warehouses && read.assignments == written.assignments);
    EXPECT_EQ(read.formula.total(), written.formula.total());
  }
}

}  // namespace
}  // namespace redoubt::simulate
