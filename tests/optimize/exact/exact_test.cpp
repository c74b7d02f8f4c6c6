#include "optimize/exact/exact.hpp"

#include <gtest/gtest.h>

#include "common/io/files.hpp"
#include "optimize/instances/generator.hpp"
#include "optimize/solve.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/seeds.hpp"

namespace redoubt::optimize {
namespace {

/// Compares with brute force on each seed, and returns how many scenarios were feasible.
int count_agreements(int seeds, const testing::ScenarioShape& shape, const Options& options) {
  int feasible = 0;
  for (int seed = 0; seed < seeds; ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario(testing::random_scenario(seed, shape));
    const auto optimum = testing::brute_force_optimum(scenario, options.capacity);
    const Result result = solve_exact(CompiledProblem(scenario), options);
    EXPECT_EQ(result.status, optimum ? Status::optimal : Status::infeasible);
    if (!optimum || !result.design) continue;
    ++feasible;
    EXPECT_LE(result.bound, *optimum * (1 + 1e-12));
    EXPECT_GE(*result.objective, *optimum * (1 - 1e-12));
    EXPECT_LE(*result.gap(), options.gap + 1e-9);
  }
  return feasible;
}

}  // namespace

TEST(Exact, AgreesWithBruteForceOnTinyScenarios) {
  const int feasible = count_agreements(400, {}, {.gap = 0});
  EXPECT_GT(feasible, 200);
  EXPECT_LT(feasible, 380);
}

TEST(Exact, AgreesWithBruteForceWhenAnyOneWarehouseMayFail) {
  const int feasible =
      count_agreements(300, {.room = 1.7}, {.capacity = CapacityRule::n_minus_1, .gap = 0});
  EXPECT_GT(feasible, 120);
  EXPECT_LT(feasible, 290);
}

TEST(Exact, AgreesWithBruteForceWhereSitesAreIdentical) {
  int moved = 0;
  for (std::uint64_t seed = 0; seed < testing::seed_count(120); ++seed) {
    SCOPED_TRACE(seed);
    ScenarioData data = testing::random_scenario(seed, {3, 3, 1.3});
    const SiteId original(seed % 2);
    for (const char* name : {"twin", "triplet"}) {
      const SiteId copy(data.sites.size());
      data.sites.push_back(Site(data.sites[original]));
      data.sites.back().name = name;
      for (Lane lane : std::vector(data.lanes)) {
        if (std::exchange(lane.site, copy) == original) data.lanes.push_back(lane);
      }
    }
    const Scenario scenario(data);
    const Options options{
        .capacity = seed % 3 == 0 ? CapacityRule::n_minus_1 : CapacityRule::expected, .gap = 0};
    std::pair<double, Design> best{unlimited, {}};
    testing::for_each_feasible_design(
        scenario, options.capacity, [&](const Design& design, const Evaluation& priced) {
          // Of equals, the one at the latest sites is kept, which the search itself never builds.
          const double cost = priced.cost.total();
          if (cost < best.first * (1 - 1e-12) ||
              (cost < best.first * (1 + 1e-12) && design.warehouses > best.second.warehouses))
            best = {cost, design};
        });
    if (best.first == unlimited) continue;
    const Result result = solve_checked(scenario, best.second, options);
    EXPECT_NEAR(result.objective.value(), best.first, 1e-8 * best.first);
    moved += result.design->warehouses != best.second.warehouses ? 1 : 0;
  }
  EXPECT_GT(moved, 20);
}

TEST(Exact, ProvesItsWeakerKindsInLittleWork) {
  exact::Parameters parameters;
  parameters.tree.max_work = 1e9;  // about a second; most need a fifth of it
  for (const ScenarioKind kind :
       {ScenarioKind::few_lanes, ScenarioKind::no_fixed_costs, ScenarioKind::identical_sites}) {
    const Scenario scenario(generate_scenario({30, 100, 1, 9, kind}));
    EXPECT_EQ(solve_exact(CompiledProblem(scenario), {}, parameters).status, Status::optimal)
        << scenario.settings().name;
  }
}

TEST(Exact, ALooseGapStillGivesAValidBound) {
  EXPECT_GT(count_agreements(100, {}, {.gap = 0.1}), 50);
}

TEST(Exact, ProvesTheBundledOptima) {
  for (const auto& [name, optimum] :
       {std::pair{"canada", 4111606.37}, std::pair{"germany-3-products", 3186644.45}}) {
    const Result result = solve_exact(CompiledProblem(read_scenario(testing::bundled(name))), {});
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_NEAR(result.objective.value(), optimum, 1e-4 * optimum);
    EXPECT_LE(result.bound, optimum);
    EXPECT_LE(result.gap().value(), 1e-4);
  }
}

TEST(Exact, ReturnsTheSameDesignOnAnyNumberOfThreads) {
  exact::Parameters shared;
  shared.bound.min_parallel_costs = 1000;
  for (const ScenarioKind kind : {ScenarioKind::canada, ScenarioKind::few_lanes,
                                  ScenarioKind::identical_sites, ScenarioKind::high_failure}) {
    const Scenario scenario(generate_scenario({18, 60, 1, 1, kind}));
    Options options;
    if (kind == ScenarioKind::high_failure)
      options = {.capacity = CapacityRule::n_minus_1, .gap = 0.003};
    options.threads = 1;
    const Result one = solve_exact(CompiledProblem(scenario), options, shared);
    options.threads = 2;
    const Result two = solve_exact(CompiledProblem(scenario), options, shared);
    ASSERT_EQ(one.status, Status::optimal);
    EXPECT_EQ(one.design, two.design);
    EXPECT_EQ(one.bound, two.bound);
  }
}

TEST(Exact, AStopReturnsTheBestDesignSoFarWithAValidBound) {
  const Scenario scenario = read_scenario(testing::bundled("canada"));
  bool has_design = false;
  const Result result = solve_exact(
      CompiledProblem(scenario),
      {.threads = 1,
       .on_progress = [&](const Progress& now) { has_design = now.objective.has_value(); },
       .should_stop = [&] { return has_design; }});
  EXPECT_EQ(result.status, Status::interrupted);
  EXPECT_TRUE(evaluate(scenario, result.design.value()).feasible());
  EXPECT_GT(result.bound, 0);
  EXPECT_LT(result.bound, 4111606.37);
}

TEST(Exact, RunningOutOfTimeIsNotInfeasibility) {
  const Result result =
      solve_exact(CompiledProblem(read_scenario(testing::bundled("canada"))), {.time_limit = 0});
  EXPECT_EQ(result.status, Status::time_limit);
  EXPECT_LT(result.bound, 4111606.37);
}

TEST(Exact, AStopBeforeAnyDesignStillGivesARoughOne) {
  const Scenario scenario(generate_scenario({.sites = 60, .branches = 600}));
  for (const CapacityRule rule : {CapacityRule::expected, CapacityRule::n_minus_1}) {
    const Result result =
        solve_exact(CompiledProblem(scenario), {.capacity = rule, .time_limit = 0});
    EXPECT_EQ(result.status, Status::time_limit);
    EXPECT_TRUE(evaluate(scenario, result.design.value(), rule).feasible());
    EXPECT_LT(result.bound, result.objective.value());
  }
}

TEST(Exact, TheFirstDesignIsNearTheOptimum) {
  const Scenario scenario(generate_scenario({.sites = 60, .branches = 600}));
  for (const CapacityRule rule : {CapacityRule::expected, CapacityRule::n_minus_1}) {
    bool has_design = false;
    const Result result = solve_exact(
        CompiledProblem(scenario),
        {.capacity = rule,
         .on_progress = [&](const Progress& now) { has_design = now.objective.has_value(); },
         .should_stop = [&] { return has_design; }});
    EXPECT_LT(result.gap().value(), 0.15);
  }
}

TEST(Exact, AStoppedSearchNeverClaimsMoreThanBruteForceAllows) {
  int designs = 0;
  for (int seed = 0; seed < 200; ++seed) {
    const Scenario scenario(
        testing::random_scenario(seed, {.max_sites = 5, .max_demands = 3, .room = 2}));
    const auto optimum = testing::brute_force_optimum(scenario);
    const Result result = solve_exact(CompiledProblem(scenario), {.time_limit = 0});
    if (!optimum) continue;
    EXPECT_NE(result.status, Status::infeasible) << seed;
    EXPECT_LE(result.bound, *optimum * (1 + 1e-12)) << seed;
    if (result.design) designs += evaluate(scenario, *result.design).feasible() ? 1 : 0;
  }
  EXPECT_GT(designs, 100);
}

TEST(Exact, KeepsTheGivenWarehousesAndReassignsAtLeastAsWell) {
  const Scenario scenario = read_scenario(testing::bundled("canada"));
  Design given = read_design(testing::bundled("designs/canada-n-1"), scenario);
  const Result result = solve_exact(CompiledProblem(scenario, given.warehouses), {});
  std::sort(given.warehouses.begin(), given.warehouses.end());
  EXPECT_EQ(result.design.value().warehouses, given.warehouses);
  EXPECT_LT(result.objective.value(), evaluate(scenario, given).cost.total());
}

}  // namespace redoubt::optimize
