#include "simulate/stress.hpp"

#include <gtest/gtest.h>

#include <bit>
#include <cmath>

#include "simulate/compare.hpp"
#include "simulate/simulate.hpp"
#include "tests/simulate/cases.hpp"

namespace redoubt::simulate {
namespace {

TEST(Stress, SaysWhoMovesWhereAndWhoGoesShort) {
  const auto [scenario, design] = testing::ring_case({0.1, 0.1, 0.1}, 160);
  const StressEvent event = stress_event(scenario, design, {}, {0});
  EXPECT_DOUBLE_EQ(event.cost, 200 + 60 * 2 + 40 * 10);
  EXPECT_DOUBLE_EQ(event.extra_cost, event.cost - 300);
  EXPECT_EQ(event.moves, (std::vector<Move>{{0, 0, 1, 60}}));
  EXPECT_EQ(event.shortages, (std::vector<Shortage>{{0, 40}}));
  EXPECT_EQ(event.overloads, (std::vector<Overload>{{1, 200, 160}}));
  EXPECT_EQ(event.branches_hit, 1);

  const Results results = run_simulation(scenario, design, {.trials = 10});
  EXPECT_EQ(results.stress[0], event);
  EXPECT_EQ(results.warehouses[1].normal_load, 100);
  EXPECT_EQ(results.warehouses[1].worst_load, 160);
  EXPECT_EQ(results.warehouses[1].worst_asked, 200);
}

TEST(Stress, RerouteMakesRoomByPassingDemandOn) {
  const auto [scenario, design] = testing::ring_case({0.1, 0.1, 0.1}, 160);
  const StressEvent event = stress_event(scenario, design, {Policy::reroute}, {0});
  EXPECT_DOUBLE_EQ(event.cost, 300 + 100 + 40);
  EXPECT_EQ(event.moves, (std::vector<Move>{{0, 0, 1, 100}, {1, 1, 2, 40}}));
  EXPECT_EQ(event.unserved, 0);
}

TEST(Stress, ASurgeAndACertainHazardCombine) {
  const auto [scenario, design] = testing::ring_case({0.1, 0.1, 0.1}, 160);
  const Hazard hazard{"storm", 0.001, {SiteId(0)}, 0.1, 0.75, 1};
  const StressEvent event = stress_event(scenario, design, {Policy::backup, 1.5, hazard}, {});
  // Of its 150 units the first ships 40, and its backup has room for 10.
  EXPECT_NEAR(event.cost, 300 + 40 + 10 * 2 + 100 * 10, 1e-9);
  EXPECT_NEAR(event.extra_cost, event.cost - 300, 1e-9);
}

TEST(Stress, TheWorstTripleIsTheDearestOfAll) {
  const auto [scenario, design] = testing::tangled_case(3, 8);
  const Network network = resolve_network(scenario, design);
  std::vector<double> costs;
  for (unsigned state = 0; state < 256; ++state) {
    std::vector<double> availability(8);
    for (unsigned w = 0; w < 8; ++w) availability[w] = 1 - (state >> w & 1);
    if (std::popcount(state) == 3)
      costs.push_back(price(network, ship(network, Policy::backup, availability)).total());
  }
  std::ranges::sort(costs, std::greater());
  const WorstFailures worst = worst_failures(scenario, design, {}, 3, 10);
  EXPECT_TRUE(worst.exhaustive);
  EXPECT_EQ(worst.examined, 56);
  ASSERT_EQ(worst.events.size(), 10);
  for (std::size_t k = 0; k < 10; ++k) EXPECT_NEAR(worst.events[k].cost, costs[k], 1e-9);
}

TEST(Stress, ASearchIsLabelledAndFindsARunOfNeighbours) {
  const auto [scenario, design] = testing::ring_case(std::vector(40, 0.01), unlimited);
  const WorstFailures worst = worst_failures(scenario, design, {}, 7, 1);
  EXPECT_FALSE(worst.exhaustive);
  EXPECT_DOUBLE_EQ(worst.events[0].extra_cost, 6 * 900 + 100);
}

// With unlimited capacity a branch goes short only with both its warehouses down: the fill rate is
// 1 - (m p)^2 at the multiple m.
TEST(BreakEven, MatchesTheClosedFormWhetherEnumeratedOrSampled) {
  for (const std::size_t warehouses : {4, 20}) {
    const auto [scenario, design] = testing::ring_case(std::vector(warehouses, 0.04), unlimited);
    const BreakEven found = find_break_even(scenario, design, {}, 0.99);
    EXPECT_EQ(found.samples > 0, warehouses == 20);
    EXPECT_NEAR(found.multiple.value_or(0), 2.5, found.samples > 0 ? 0.05 : 1e-9);
  }
}

TEST(BreakEven, CanBeNeverOrAlways) {
  const auto [scenario, design] = testing::ring_case({0.3, 0}, 200);
  EXPECT_EQ(find_break_even(scenario, design, {}, 0.99).multiple, std::nullopt);
  EXPECT_EQ(find_break_even(scenario, design, {.demand_surge = 3}, 0.99).multiple, 0.0);
}

TEST(Compare, PairedErrorsMatchTheTrialsAndBeatUnpairedOnes) {
  const auto [scenario, cheapest] = testing::canada_case();
  const Design safe = testing::canada_case("canada-n-1").design;
  const Options options{.trials = 300'000};
  const auto compared = compare_designs(scenario, {cheapest, safe, cheapest}, options);
  const Results first = run_simulation(scenario, cheapest, options);
  const Results second = run_simulation(scenario, safe, options);
  EXPECT_TRUE(compared[1].summary == second.summary);

  const Difference& mean = compared[1].mean;
  double squares = 0;
  for (std::size_t t = 0; t < options.trials; ++t) {
    squares += std::pow(second.kept.cost[t] - first.kept.cost[t] - mean.estimate, 2);
  }
  EXPECT_NEAR(mean.std_error, std::sqrt(squares / 299'999 / 300'000), 1e-6);
  EXPECT_LT(mean.std_error, std::hypot(first.summary.std_error, second.summary.std_error));
  EXPECT_EQ(compared[2].mean.estimate, 0);
  EXPECT_EQ(compared[2].cvar[0].std_error, 0);
}

TEST(Compare, ErrorsOfTheOtherDifferencesMatchTheSpreadOverSeeds) {
  const auto [scenario, cheapest] = testing::canada_case();
  const Design safe = testing::canada_case("canada-n-1").design;
  const Summary first = run_simulation(scenario, cheapest, {.trials = 1}).exact->summary;
  const Summary second = run_simulation(scenario, safe, {.trials = 1}).exact->summary;
  std::array<double, 3> squared_z{};
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const auto other = compare_designs(scenario, {cheapest, safe}, {.trials = 20'000, .seed = seed},
                                       {.threads = 1})[1];
    const auto add = [&](std::size_t k, const Difference& found, double truth) {
      squared_z[k] += std::pow((found.estimate - truth) / found.std_error, 2);
    };
    add(0, other.cvar[0], second.tails[0].cvar - first.tails[0].cvar);
    add(1, other.shortage_probability, second.shortage_probability - first.shortage_probability);
    add(2, other.fill_rate, second.fill_rate - first.fill_rate);
  }
  for (const double sum : squared_z) EXPECT_NEAR(std::sqrt(sum / 150), 1, 0.2);
}

}  // namespace
}  // namespace redoubt::simulate
