#include "common/policy.hpp"

#include <gtest/gtest.h>

#include "common/errors.hpp"
#include "common/failure_states.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/random_scenario.hpp"

namespace redoubt {
namespace {

/// Warehouse 0 serves 60 and 20 with backup 1, which serves 50 with no backup. Both hold 100.
Network two_warehouse_network() {
  return {1000,
          {{SiteId(0), SizeId(0)}, {SiteId(1), SizeId(0)}},
          {100, 100},
          {{DemandId(0), 60, 0, 1, {1, 0}, {1, 1}, 10},
           {DemandId(1), 20, 0, 1, {1, 0}, {1, 3}, 10},
           {DemandId(2), 50, 1, std::nullopt, {1, 0}, {}, 10}}};
}

RealizedCost cost_of_two(Policy policy, const std::vector<double>& availability) {
  const Network network = two_warehouse_network();
  return price(network, ship(network, policy, availability));
}

TEST(Policy, ABackupSharesItsSpareCapacityProRata) {
  const RealizedCost cost = cost_of_two(Policy::backup, {0, 1});
  EXPECT_DOUBLE_EQ(cost.unserved, 30);
  EXPECT_DOUBLE_EQ(cost.total(), 1000 + 50 + 37.5 * 2 + 12.5 * 4 + 30 * 10);
}

TEST(Policy, ADamagedPrimaryShipsWhatItCan) {
  const RealizedCost cost = cost_of_two(Policy::backup, {0.4, 1});
  EXPECT_EQ(cost.unserved, 0);
  EXPECT_DOUBLE_EQ(cost.total(), 1000 + 50 + 40 + 30 * 2 + 10 * 4);
}

TEST(Policy, OnPaperEvenAFailedBackupShips) {
  const RealizedCost cost = cost_of_two(Policy::paper, {0, 0});
  EXPECT_DOUBLE_EQ(cost.unserved, 50);
  EXPECT_DOUBLE_EQ(cost.total(), 1000 + 60 * 2 + 20 * 4 + 50 * 10);
}

TEST(Policy, RoundingIsNoShortageAndUnlimitedCapacityCanFail) {
  EXPECT_EQ(backup_share(0.1, 0.2, 0.3), 1);
  EXPECT_EQ(available_capacity(unlimited, 0), 0);
  EXPECT_EQ(own_share(5, available_capacity(unlimited, 0.5)), 1);
}

TEST(Policy, ThePaperPolicyAveragesToTheFormula) {
  int designs = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const Scenario scenario(testing::random_scenario(seed, {.max_sites = 3, .max_demands = 2}));
    const auto check = [&](const Design& design, const Evaluation& evaluation) {
      const Network network = resolve_network(scenario, design);
      std::vector<SiteId> sites;
      std::vector<double> failure;
      for (const Warehouse& warehouse : design.warehouses) {
        sites.push_back(warehouse.site);
        failure.push_back(scenario.failure_probability(warehouse.site));
      }
      double mean = 0;
      for (const FailureState& state : enumerate_failure_states(sites, failure, {}, 8).states) {
        const auto availability = availability_of(state.outages, sites.size());
        mean +=
            state.probability * price(network, ship(network, Policy::paper, availability)).total();
      }
      EXPECT_NEAR(mean, evaluation.cost.total(), 1e-12 * mean);
      ++designs;
    };
    testing::for_each_feasible_design(scenario, CapacityRule::expected, check);
  }
  EXPECT_GT(designs, 20);
}

TEST(Policy, RefusesADesignWhoseCostIsUndefined) {
  const Scenario scenario(testing::random_scenario(1));
  EXPECT_THROW(resolve_network(scenario, {}), InputError);
}

}  // namespace
}  // namespace redoubt
