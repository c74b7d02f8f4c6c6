#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "optimize/infeasibility/reasons.hpp"
#include "optimize/solve.hpp"
#include "tests/optimize/small_scenarios.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/random_scenario.hpp"

namespace redoubt::optimize {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

std::string reason_for(const ScenarioData& data, const Options& options = {}) {
  const MethodResult result = solve(Scenario(data), Method::exact, options);
  EXPECT_EQ(result.status, Status::infeasible);
  return result.reason;
}

void remove_lanes(ScenarioData& data, std::size_t branch, const std::vector<std::size_t>& sites) {
  for (const std::size_t site : sites) {
    std::erase_if(data.lanes, [&](const Lane& lane) {
      return lane.branch == BranchId(branch) && lane.site == SiteId(site);
    });
  }
}

Options keeping(const std::vector<std::size_t>& sites) {
  Options options{.keep = std::vector<Warehouse>{}};
  for (const std::size_t site : sites) options.keep->push_back({SiteId(site), SizeId(0)});
  return options;
}

TEST(InfeasibleBecause, CapacityIsShort) {
  ScenarioData data = small_scenario({10, 10, 11}, {9, 9, 9, 9});
  EXPECT_THAT(reason_for(data), HasSubstr("short by 5: total demand is 36"));
  EXPECT_THAT(reason_for(data, keeping({0, 1})), AllOf(HasSubstr("by 16"), HasSubstr("kept")));
  EXPECT_THAT(reason_for(data, {.capacity = CapacityRule::n_minus_1}),
              HasSubstr("short by 16 under n-1"));
  data.settings.max_warehouses = 2;
  EXPECT_THAT(reason_for(data), AllOf(HasSubstr("short by 15"), HasSubstr("max_warehouses")));
}

TEST(InfeasibleBecause, DivertedDemandHasNoRoom) {
  ScenarioData data = small_scenario({10, 10}, {10, 10});
  for (Site& site : data.sites) site.failure_probability = 0.1;
  EXPECT_THAT(reason_for(data), HasSubstr("short by at least 2:"));
}

TEST(InfeasibleBecause, ADemandIsLargerThanAnyWarehouse) {
  const ScenarioData data = small_scenario({10, 12, 10}, {1, 15});
  EXPECT_THAT(reason_for(data), AllOf(HasSubstr("The demand of b, 15,"), HasSubstr("12 at B"),
                                      HasSubstr("`sourcing=split`")));
  EXPECT_TRUE(solve(Scenario(data), Method::exact, {.sourcing = Sourcing::split}).design);
  EXPECT_THAT(reason_for(small_scenario({10, 20, 10}, {15}), {.capacity = CapacityRule::n_minus_1}),
              AllOf(HasSubstr("n-1 backup"), HasSubstr("10 at A")));
}

TEST(InfeasibleBecause, ABranchHasFewerThanTwoLanes) {
  ScenarioData data = small_scenario({9, 9, 9}, {1, 1, 1});
  remove_lanes(data, 1, {0});
  EXPECT_THAT(reason_for(data, keeping({0, 1})),
              HasSubstr("b has only one lane among the kept warehouses, from B."));
  remove_lanes(data, 1, {1});
  remove_lanes(data, 2, {0, 1, 2});
  EXPECT_THAT(reason_for(data), HasSubstr("b has only one lane, from C. c has no lane."));
}

TEST(InfeasibleBecause, TheLimitIsTooLow) {
  ScenarioData data = small_scenario({9, 9, 9, 9}, {1, 1});
  data.settings.max_warehouses = 1;
  EXPECT_THAT(reason_for(data), HasSubstr("max_warehouses is 1, but every demand needs two"));
  data.settings.max_warehouses = 2;
  remove_lanes(data, 0, {0, 1});
  remove_lanes(data, 1, {2, 3});
  EXPECT_THAT(reason_for(data), HasSubstr("at least 4 warehouses"));
  for (const std::size_t site : {0, 1, 3}) data.sites[SiteId(site)].existing_size = SizeId(0);
  EXPECT_THAT(reason_for(data), HasSubstr("below the 3 existing (A, B, D)"));
}

TEST(InfeasibleBecause, TheKeptWarehousesBreakTheScenariosRules) {
  ScenarioData data = small_scenario({9, 9, 9}, {1});
  EXPECT_THAT(reason_for(data, keeping({0})), HasSubstr("The kept design builds 1"));
  data.sites.back().existing_size = SizeId(0);
  EXPECT_THAT(reason_for(data, keeping({0, 1})), HasSubstr("C exists"));
}

TEST(InfeasibleBecause, WholeDemandsDoNotPack) {
  // Two of the three must share a warehouse: 12 in B, which holds 10.
  EXPECT_THAT(reason_for(small_scenario({9, 10}, {6, 6, 6})),
              HasSubstr("The smallest extra capacity that would do is 2: 2 at B (standard)."));
}

TEST(InfeasibleBecause, ABackupCannotAbsorbItsPrimary) {
  // Only A and B reach both branches, so each must hold all 12 when the other fails.
  ScenarioData data = small_scenario({10, 11, 50, 50}, {6, 6});
  remove_lanes(data, 0, {2, 3});
  remove_lanes(data, 1, {2, 3});
  EXPECT_THAT(reason_for(data, {.capacity = CapacityRule::n_minus_1}),
              HasSubstr("is 3: 2 at A (standard), 1 at B (standard)."));
}

/// Sites and branches lie 100 km apart on a line.
ScenarioData on_a_line(const std::vector<double>& capacities, const std::vector<double>& demands) {
  ScenarioData data = small_scenario(capacities, demands);
  for (const Lane& lane : data.lanes) {
    const double apart = double(lane.site.value()) - double(lane.branch.value());
    data.distances.push_back({lane.site, lane.branch, 100 * std::abs(apart)});
  }
  return data;
}

TEST(InfeasibleBecause, BranchesLieTooFarAndTheLimitThatWouldDoIsTried) {
  ScenarioData data = on_a_line({20, 20}, {5, 5, 5, 5, 5});
  data.settings.max_distance = 150;
  EXPECT_THAT(reason_for(data),
              AllOf(HasSubstr("2 branches have no site within 150 km: \"d\", \"e\"."),
                    HasSubstr("would do: a max_distance of 300 km.")));
  data.sites.back().sizes.back().capacity = 5;  // B can then take only e, and A must reach d.
  data.settings.max_distance = 299;
  EXPECT_THAT(reason_for(data), HasSubstr("a max_distance of 300 km."));
  data.sites.back().sizes.back().capacity = 4;
  data.sites.front().sizes.back().capacity = 25;
  EXPECT_THAT(reason_for(data), HasSubstr("a max_distance of 400 km."));
}

TEST(InfeasibleBecause, RulesClash) {
  ScenarioData data = on_a_line({50, 50, 50, 50}, {10, 10, 10, 10});
  data.settings.max_warehouses = 2;
  data.service = {{50, 0.7}};
  data.settings.max_backup_distance = 1000;  // which has no part in it
  EXPECT_EQ(reason_for(data),
            "The rules that clash are the service level of 70% within 50 km and max_warehouses of "
            "2. Any one of these changes would do: a service level of 50% within 50 km; a "
            "max_warehouses of 3.");
  data = on_a_line({50, 50, 50}, {10, 10, 10});
  for (Site& site : data.sites) site.sizes.back().min_throughput = 12.5;
  data.settings.min_warehouses = 3;
  EXPECT_THAT(reason_for(data), HasSubstr("every min_throughput 20% lower"));
  data.settings.min_warehouses.reset();
  data.sites.front().status = SiteStatus::closed;
  data.sites.back().status = SiteStatus::open;
  data.branches.back().fixed_primary = SiteId(0);
  for (Site& site : data.sites) site.sizes.back().min_throughput = 0;
  EXPECT_THAT(reason_for(data),
              AllOf(HasSubstr("A must be built, but its status is closed."),
                    HasSubstr("lifting status at \"A\"; lifting fixed_primary at \"c\".")));
}

TEST(InfeasibleBecause, OfAMissingSecondLaneUnlessBackupsAreOptional) {
  ScenarioData data = small_scenario({10}, {4});
  EXPECT_THAT(reason_for(data), HasSubstr("backup = \"optional\""));
  data.settings.max_warehouses = 1;
  EXPECT_THAT(reason_for(data), HasSubstr("backup = \"optional\""));
  data.settings.optional_backups = true;
  data.settings.shortage_cost = 9;
  data.sites.back().failure_probability = 0.25;
  EXPECT_EQ(solve(Scenario(data), Method::exact, {}).objective, 10 + 4 * (0.75 * 1 + 0.25 * 9));
}

TEST(InfeasibleBecause, OfRandomRulesAndEveryReasonEndsInARemedyOrInCapacity) {
  int remedies = 0;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    const Scenario scenario(testing::scenario_with_rules(seed, {.room = 2}, 0.4));
    const MethodResult result = solve(scenario, Method::exact, {.threads = 1});
    if (result.design) continue;
    EXPECT_THAT(result.reason,
                ::testing::ContainsRegex("would do|[Cc]apacity|lane|No source|larger than"))
        << seed;
    remedies += result.reason.find(" would do: ") != std::string::npos ? 1 : 0;
  }
  EXPECT_GE(remedies, 25);
}

TEST(NotInfeasible, WhereNothingIsDemandedAndClosingCostsMore) {
  ScenarioData data = small_scenario({10, 10, 10}, {0});
  data.sites.back().existing_size = SizeId(0);
  data.sites.back().status = SiteStatus::optional;
  data.sites.back().closing_cost = 15;
  EXPECT_EQ(solve(Scenario(data), Method::exact, {}).objective, 10);
  data.settings.min_warehouses = 2;
  EXPECT_EQ(solve(Scenario(data), Method::exact, {}).objective, 20);
}

TEST(NotInfeasible, WhereADemandOfZeroHasNoLanes) {
  ScenarioData data = small_scenario({9, 9}, {4, 0});
  remove_lanes(data, 1, {0, 1});
  for (const Method method : {Method::exact, Method::lm, Method::two_stage}) {
    EXPECT_EQ(solve(Scenario(data), method).objective, 10 + 10 + 4);
    EXPECT_EQ(solve(Scenario(small_scenario({9}, {0})), method).objective, 0);
  }
}

TEST(NotInfeasible, WhereTimeRanOut) {
  const Scenario scenario(small_scenario({9, 9, 9}, {6, 6, 6}));
  for (const Method method : {Method::exact, Method::lm, Method::rlm_star, Method::two_stage}) {
    EXPECT_NE(solve(scenario, method, {.time_limit = 0}).status, Status::infeasible);
  }
}

TEST(NotInfeasible, WhereBruteForceFindsADesign) {
  int refused = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const Scenario scenario(testing::random_scenario(seed, {.max_demands = 3}));
    for (const CapacityRule rule : {CapacityRule::expected, CapacityRule::n_minus_1}) {
      if (!structural_reason(CompiledProblem(scenario), {.capacity = rule})) continue;
      ++refused;
      EXPECT_FALSE(testing::brute_force_optimum(scenario, rule)) << seed;
    }
  }
  EXPECT_GT(refused, 50);
}

}  // namespace
}  // namespace redoubt::optimize
