#include "study/sensitivity.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "tests/optimize/realized_reference.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/seeds.hpp"

namespace redoubt::study {
namespace {

/// The least realized means, of all designs and of those with the given warehouses.
struct Least {
  std::optional<double> best, kept;
};

Least by_brute_force(const Scenario& scenario, const std::vector<Warehouse>& warehouses) {
  testing::RealizedObjective mean(scenario, {}, 0, 0.95);
  Least least;
  testing::for_each_feasible_design(
      scenario, CapacityRule::expected, [&](const Design& design, const Evaluation&) {
        const double cost = mean(design);
        least.best = std::min(cost, least.best.value_or(unlimited));
        if (std::ranges::is_permutation(design.warehouses, warehouses))
          least.kept = std::min(cost, least.kept.value_or(unlimited));
      });
  return least;
}

void expect_equal(const std::optional<double>& found, const std::optional<double>& expected) {
  ASSERT_EQ(found.has_value(), expected.has_value());
  EXPECT_NEAR(found.value_or(0), expected.value_or(0), 1e-8 * expected.value_or(0));
}

TEST(Sensitivity, EqualsBruteForceInEveryCase) {
  int regretted = 0;
  int misfits = 0;
  for (std::uint64_t seed = 0; seed < testing::seed_count(16); ++seed) {
    const Scenario scenario(seed % 2 == 0 ? testing::random_scenario(seed, {4, 3, 1.2})
                                          : testing::scenario_with_rules(seed, {4, 3, 1.5}, 0.15));
    const auto optimum = testing::best_realized_design(scenario, {}, CapacityRule::expected);
    if (!optimum) continue;
    const Design& design = optimum->second;
    const Sensitivity found = study_sensitivity(scenario, design, {{.gap = 0, .threads = 1}});
    EXPECT_EQ(found.figures.cases.size() + found.figures.notes.size(), usual_cases().size());
    for (std::size_t k = 0; k < found.figures.cases.size(); ++k) {
      const simulate::SensitivityCase& one = found.figures.cases[k];
      SCOPED_TRACE(::testing::Message() << seed << ' ' << factor_name(one.factor) << one.multiple);
      const Scenario changed = what_if(scenario, {{{one.factor, one.multiple}}});
      const auto [best, kept] = by_brute_force(changed, design.warehouses);
      expect_equal(one.design_cost, testing::reference_objective(changed, design, {}));
      expect_equal(one.best_cost, best);
      expect_equal(one.kept_cost, kept);
      EXPECT_EQ(one.misfit.empty(), evaluate(changed, design).feasible());
      if (best)
        expect_equal(testing::reference_objective(changed, *found.best_designs[k], {}), best);
      regretted += one.regret() > 1e-6 ? 1 : 0;
      misfits += one.misfit.empty() ? 0 : 1;
    }
  }
  EXPECT_GE(regretted, 10);
  EXPECT_GE(misfits, 2);
}

/// One branch of 10 units, and one warehouse that never fails: Near, which costs 100 and 1 a unit,
/// or Far, which costs 10 and 11 a unit.
Scenario near_or_far() {
  ScenarioData data{.settings = {.max_warehouses = 1, .shortage_cost = 1000},
                    .branches = {{"town"}},
                    .products = {{""}}};
  data.settings.optional_backups = true;
  data.demands.push_back({BranchId(0), ProductId(0), 10});
  for (const auto& [name, fixed, lane] : {std::tuple("Near", 100., 1.), {"Far", 10., 11.}}) {
    data.lanes.push_back({SiteId(data.sites.size()), BranchId(0), std::nullopt, lane});
    data.sites.push_back({.name = name,
                          .failure_probability = 0.,
                          .sizes = {{"standard", 0, unlimited, fixed, {0.}}}});
  }
  return Scenario(data);
}

TEST(Sensitivity, FindsWhereTheAdviceTurns) {
  const Design near{{{SiteId(0), SizeId(0)}}, {{DemandId(0), SiteId(0)}}};
  const auto figures =
      study_sensitivity(near_or_far(), near, {},
                        {{{Factor::fixed, 2}, {Factor::fixed, 1.05}, {Factor::demand, 3}}})
          .figures;
  ASSERT_EQ(figures.turning_points.size(), 1);
  const auto [factor, holds_at, changes_at, multiple] = figures.turning_points[0];
  EXPECT_EQ(std::tuple(factor, holds_at, changes_at), std::tuple(Factor::fixed, 1.05, 2.));
  // 100 f + 10 = 1.005 (10 f + 110)
  EXPECT_NEAR(multiple, (1.005 * 110 - 10) / (100 - 10.05), 1e-9);
  EXPECT_NEAR(*figures.cases[1].regret(), 210. / 130 - 1, 1e-12);
  EXPECT_DOUBLE_EQ(figures.share_building(0), 2. / 3);
  EXPECT_DOUBLE_EQ(figures.share_building(1), 1. / 3);
}

}  // namespace
}  // namespace redoubt::study
