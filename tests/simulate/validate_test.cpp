#include "simulate/validate.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "simulate/analysis/term_check.hpp"
#include "simulate/simulate.hpp"
#include "tests/simulate/cases.hpp"

namespace redoubt::simulate {
namespace {

std::vector<std::string> failed_checks(const testing::Case& given, const Evaluation& formula,
                                       const ValidateOptions& options = {}) {
  const Validation validation = validate(given.scenario, given.design, formula, options).validation;
  std::vector<std::string> failed;
  for (const Check& check : validation.checks) {
    if (!check.passed) failed.push_back(check.name);
  }
  EXPECT_EQ(validation.passed, failed.empty());
  return failed;
}

using CheckNames = std::vector<std::string>;

TEST(Validate, FailsExactlyTheTermThatIsWrong) {
  const testing::Case canada = testing::canada_case();
  const Evaluation truth = evaluate(canada.scenario, canada.design);
  EXPECT_EQ(failed_checks(canada, truth), CheckNames{});
  EXPECT_EQ(failed_checks(canada, truth, {.claim = 0.999 * truth.cost.total()}),
            CheckNames{"total"});

  Evaluation wrong = truth;
  wrong.cost.backup_transport *= 1.02;
  EXPECT_EQ(failed_checks(canada, wrong), (CheckNames{"backup_transport", "total"}));
  wrong = truth;
  wrong.loads[0].diverted = 0;
  EXPECT_EQ(failed_checks(canada, wrong), CheckNames{"load Toronto"});
}

TEST(Validate, PassesTrueFormulasOfAnyDesign) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const testing::Case given = testing::tangled_case(seed, 5);
    EXPECT_EQ(failed_checks(given, evaluate(given.scenario, given.design), {50'000, seed}),
              CheckNames{});
  }
}

TEST(Validate, ATermWithoutVarianceMustMatchToRounding) {
  const testing::Case given = testing::ring_case({0, 0}, 150);
  const Evaluation formula = evaluate(given.scenario, given.design);
  EXPECT_EQ(failed_checks(given, formula, {.trials = 10}), CheckNames{});
  EXPECT_EQ(failed_checks(given, formula, {.trials = 10, .claim = 200.001}), CheckNames{"total"});
}

TEST(Validate, TheFalseAlarmRateHoldsHoweverRareTheFailure) {
  constexpr int trials = 1000;
  for (const double p : {1e-9, 1e-6, 1e-5, 1e-4, 1e-3, 0.02, 0.4}) {
    double alarm = 0, probability = std::pow(1 - p, trials);
    for (std::uint64_t down = 0; down <= trials; ++down) {
      alarm +=
          check_term({5, {70}}, {trials, {down}, {p}}, 5 + 70 * p, 1e-3).passed ? 0 : probability;
      probability *=
          static_cast<double>(trials - down) / static_cast<double>(down + 1) * p / (1 - p);
    }
    EXPECT_LE(alarm, 1e-3) << p;
    EXPECT_GT(alarm, 0) << p;
  }
}

TEST(Validate, ObservesTheMeanOfTheTrialsThatThePaperPolicySimulates) {
  const auto [scenario, design] = testing::canada_case();
  const Results results =
      run_simulation(scenario, design, {.policy = Policy::paper, .trials = 100'000});
  EXPECT_NEAR(results.validation.checks[4].observed, results.summary.mean, 1e-6);
}

TEST(Validate, SplitsTheGapByItsCause) {
  const testing::Case given = testing::ring_case({0.1, 0.2}, 150);
  const CostGap gap =
      validate(given.scenario, given.design, evaluate(given.scenario, given.design)).gap;
  // An unserved unit costs 8 more than from the backup. With both down 200 units are lost, and
  // with one down 50.
  EXPECT_TRUE(gap.exact);
  EXPECT_NEAR(gap.backup_down, 0.1 * 0.2 * 200 * 8, 1e-10);
  EXPECT_NEAR(gap.backup_full, (0.1 * 0.8 + 0.9 * 0.2) * 50 * 8, 1e-10);
}

TEST(Validate, TheCausesAddUpForDesignsThatBreakTheRules) {
  const auto [scenario, design] = testing::tangled_case(7, 6);
  const Results results = run_simulation(scenario, design, {.trials = 10});
  EXPECT_NE(results.gap.no_backup, 0);
  EXPECT_NE(results.gap.primary_full, 0);
  EXPECT_NEAR(results.formula.total() + results.gap.total(), results.exact->summary.mean, 1e-9);
}

}  // namespace
}  // namespace redoubt::simulate
