#include <gtest/gtest.h>

#include <cmath>

#include "optimize/solve.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/seeds.hpp"

namespace redoubt::optimize {
namespace {

/// Multiplies some lanes, one warehouse's fixed cost or one capacity by `factor`.
Scenario with_outliers(std::uint64_t seed, double factor) {
  ScenarioData data =
      testing::random_scenario(seed, {.max_sites = 4, .max_demands = 3, .room = 1.5});
  Size& size = data.sites.back().sizes.front();
  for (std::size_t k = seed % 4; k < data.lanes.size() && seed % 4 < 2; k += 5)
    data.lanes[k].cost *= factor;
  if (seed % 4 == 2) size.fixed_cost *= factor;
  if (seed % 4 == 3) size.capacity *= std::max(1.0, factor);
  return Scenario(std::move(data));
}

TEST(FarApartCosts, NeverMakeAWrongValueOptimal) {
  int proven = 0;
  for (std::uint64_t seed = 0; seed < testing::seed_count(60); ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario =
        with_outliers(seed, std::array{1e7, 1e11, 1e15, 1e25, 1e-14}[seed % 5]);
    const auto optimum = testing::brute_force_optimum(scenario);
    if (!optimum) continue;
    for (const Method method :
         {Method::exact, Method::lm, Method::rlm, Method::rlm_star, Method::two_stage}) {
      SCOPED_TRACE(method_name(method));
      const MethodResult result = solve(scenario, method, {.gap = 1e-6});
      EXPECT_LE(result.bound, *optimum * (1 + 1e-6));
      if (result.status != Status::optimal || !result.objective) continue;
      EXPECT_LE(*result.objective, *optimum * (1 + 2e-6));
      proven += method == Method::lm ? 1 : 0;
    }
  }
  EXPECT_GE(proven, 30);
}

}  // namespace
}  // namespace redoubt::optimize
