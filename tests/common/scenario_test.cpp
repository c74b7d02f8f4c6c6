#include "common/scenario.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <numbers>

#include "common/errors.hpp"

namespace redoubt {
namespace {

/// A site on the equator, and two products at a branch one degree east of it.
ScenarioData equator_data() {
  ScenarioData data;
  data.sites = {{.name = "A",
                 .location = Coordinates{0, 0},
                 .build_cost = 3,
                 .land_cost = 2,
                 .sizes = {{"hall", 10, 100, 7, {1, 4}}}}};
  data.branches = {{"B", Coordinates{0, 1}}};
  data.products = {{"light"}, {"heavy"}};
  data.demands = {{BranchId(0), ProductId(0), 5}, {BranchId(0), ProductId(1), 6}};
  return data;
}

constexpr double km_per_degree = 6371.0088 * std::numbers::pi / 180;

}  // namespace

TEST(Scenario, FixedCostIsPricePerAreaPlusTheRest) {
  EXPECT_EQ(Scenario(equator_data()).fixed_cost(SiteId(0), SizeId(0)), (3 + 2) * 10 + 7);
}

TEST(Scenario, AmortizedPaymentsAreWorthThePrice) {
  const Settings settings{.period_days = 73, .amortization = Amortization{10, 0.05}};
  double present_value = 0;
  for (int period = 1; period <= 50; ++period)
    present_value += amortization_factor(settings) * std::pow(1.05, -period / 5.0);
  EXPECT_NEAR(present_value, 1, 1e-12);
}

TEST(Scenario, WithoutInterestThePriceIsSpreadEvenlyAndTheRestIsNot) {
  ScenarioData data = equator_data();
  data.settings = {.period_days = 73, .amortization = Amortization{10, 0}};
  EXPECT_DOUBLE_EQ(Scenario(data).fixed_cost(SiteId(0), SizeId(0)), 50.0 / 50 + 7);
}

TEST(Scenario, ALaneNeedsARateOrAListedCost) {
  EXPECT_EQ(Scenario(equator_data()).transport_cost(SiteId(0), DemandId(0)), std::nullopt);
}

TEST(Scenario, AProductsRateOverridesTheGeneralOne) {
  ScenarioData data = equator_data();
  data.settings = {.transport_rate = 2, .circuity = 1.5};
  data.products[ProductId(1)].transport_rate = 4;
  const Scenario scenario(data);
  EXPECT_NEAR(*scenario.transport_cost(SiteId(0), DemandId(0)), 3 * km_per_degree, 1e-9);
  EXPECT_NEAR(*scenario.transport_cost(SiteId(0), DemandId(1)), 6 * km_per_degree, 1e-9);
}

TEST(Scenario, AListedLaneOverridesTheRateAndOneWithAProductOverridesBoth) {
  ScenarioData data = equator_data();
  data.settings.transport_rate = 2;
  data.lanes = {{SiteId(0), BranchId(0), ProductId(1), 9}, {SiteId(0), BranchId(0), {}, 8}};
  const Scenario scenario(data);
  EXPECT_EQ(scenario.transport_cost(SiteId(0), DemandId(0)), 8);
  EXPECT_EQ(scenario.transport_cost(SiteId(0), DemandId(1)), 9);
}

TEST(Scenario, TheDefaultShortageCostIsTwiceTheDearestUnitAndIsOwnedUpTo) {
  ScenarioData data = equator_data();
  data.lanes = {{SiteId(0), BranchId(0), {}, 8}};
  data.products[ProductId(1)].shortage_cost = 99;
  const Scenario scenario(data);
  EXPECT_EQ(scenario.shortage_cost(ProductId(0)), 2 * (8 + 4));
  EXPECT_EQ(scenario.shortage_cost(ProductId(1)), 99);
  EXPECT_THAT(assumptions(scenario), ::testing::Contains(::testing::HasSubstr("costs 24")));
}

TEST(Scenario, DrawnProbabilitiesAreUniformAndFollowTheSeedAndTheName) {
  ScenarioData data = equator_data();
  data.settings.failure = {0.1, 0.3, 5};
  data.sites.resize(2000, data.sites.front());
  for (const SiteId site : data.sites.ids()) data.sites[site].name = std::to_string(site.value());
  const Scenario scenario(data);
  double sum = 0;
  for (const SiteId site : data.sites.ids()) {
    ASSERT_NEAR(scenario.failure_probability(site), 0.2, 0.1);
    sum += scenario.failure_probability(site);
  }
  EXPECT_NEAR(sum / 2000, 0.2, 4 * 0.2 / std::sqrt(12 * 2000));

  std::swap(data.sites.front(), data.sites.back());
  EXPECT_EQ(Scenario(data).failure_probability(SiteId(1999)),
            scenario.failure_probability(SiteId(0)));
  data.settings.failure.seed = 6;
  EXPECT_NE(Scenario(data).failure_probability(SiteId(1)), scenario.failure_probability(SiteId(1)));
}

TEST(Scenario, DataOutOfRangeIsRefused) {
  const std::vector<void (*)(ScenarioData&)> faults{
      [](ScenarioData& data) { data.sites.front().failure_probability = 1; },
      [](ScenarioData& data) { data.sites.front().existing_size = SizeId(1); },
      [](ScenarioData& data) { data.sites.front().sizes.front().operating_cost.pop_back(); },
      [](ScenarioData& data) { data.demands.front().quantity = std::nan(""); },
      [](ScenarioData& data) { data.demands.front().branch = BranchId(1); },
      [](ScenarioData& data) {
        data.lanes = {{SiteId(0), BranchId(0), {}, -1}};
      },
      [](ScenarioData& data) {
        data.settings.amortization = {10, 0.03};
      },
      [](ScenarioData& data) { data.settings.failure.min = 0.5; }};
  for (const auto spoil : faults) {
    ScenarioData data = equator_data();
    spoil(data);
    EXPECT_THROW(Scenario{data}, InputError);
  }
}

}  // namespace redoubt
