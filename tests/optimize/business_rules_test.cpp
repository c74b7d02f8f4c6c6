// The optimizers on seeded scenarios with random combinations of the business rules.

#include "common/model/business_rules.hpp"

#include <gtest/gtest.h>

#include <map>

#include "common/errors.hpp"
#include "optimize/exact/exact.hpp"
#include "optimize/exact/known_optimum.hpp"
#include "optimize/infeasibility/reasons.hpp"
#include "optimize/mip/solver.hpp"
#include "optimize/models/compact_model.hpp"
#include "optimize/models/pair_formulation.hpp"
#include "optimize/realized/bound/bound.hpp"
#include "optimize/solve.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/realized_cost.hpp"
#include "tests/support/seeds.hpp"

namespace redoubt::optimize {
namespace {

using testing::seed_count;

/// Spares the explanation of an infeasible scenario.
Result exact_optimum(const Scenario& scenario, Options options) {
  options.gap = 0;
  options.threads = 1;
  const CompiledProblem problem(scenario);
  return structural_reason(problem, options) ? Result() : solve_exact(problem, options);
}

void expect_same_optimum(std::optional<double> found, std::optional<double> expected,
                         double tolerance) {
  ASSERT_EQ(found.has_value(), expected.has_value());
  if (expected) {
    EXPECT_NEAR(*found, *expected, tolerance * *expected);
  }
}

std::optional<double> cbc_optimum(const mip::LinearModel& model) {
  const mip::Outcome outcome = mip::solve_in_process(model);
  EXPECT_TRUE(outcome.finished());
  return outcome.values ? std::optional(outcome.objective) : std::nullopt;
}

Scenario ruled_scenario(std::uint64_t seed, CapacityRule rule, std::size_t demands) {
  const double room = rule == CapacityRule::n_minus_1 ? 2.2 : 1.4;
  return Scenario(testing::scenario_with_rules(seed, {.max_demands = demands, .room = room}));
}

TEST(BusinessRules, TheExactMethodEqualsBruteForceAndEachRuleChangesSomeAnswers) {
  std::map<std::string_view, int> changes;
  int feasible = 0;
  for (std::uint64_t seed = 0; seed < seed_count(600); ++seed) {
    SCOPED_TRACE(seed);
    const auto rule = seed % 3 == 0 ? CapacityRule::n_minus_1 : CapacityRule::expected;
    const Scenario scenario = ruled_scenario(seed, rule, 4);
    const Result result = exact_optimum(scenario, {.capacity = rule});
    expect_same_optimum(result.objective, testing::brute_force_optimum(scenario, rule), 1e-8);
    if (!result.design) continue;
    EXPECT_EQ(result.status, Status::optimal);
    ++feasible;
    for (const BusinessRule* used : rules_in_use(scenario.data())) {
      ScenarioData data = scenario.data();
      used->remove(data);
      const Result without = exact_optimum(Scenario(data), {.capacity = rule});
      const bool dearer = std::abs(without.objective.value_or(0) - *result.objective) > 1e-6;
      changes[used->name] += dearer && without.design != result.design ? 1 : 0;
    }
  }
  EXPECT_GE(feasible, 300);
  for (const BusinessRule& rule : business_rules()) {
    if (rule.name == "distance_unit") continue;  // These scenarios have no coordinates.
    EXPECT_GE(changes[rule.name], 3) << rule.name;
  }
}

TEST(BusinessRules, ALargeResaleValueIsHonouredOrRefusedWhereTheCostFallsBelowZero) {
  int solved = 0, refused = 0;
  for (std::uint64_t seed = 0; seed < seed_count(300); ++seed) {
    SCOPED_TRACE(seed);
    ScenarioData data = testing::scenario_with_rules(seed, {.max_demands = 4, .room = 1.4});
    if (!data.settings.amortization) continue;
    for (Site& site : data.sites) site.resale_value *= 1 + static_cast<double>(seed % 40);
    const Scenario scenario(data);
    const auto optimum = testing::brute_force_optimum(scenario);
    if (optimum.value_or(0) < 0) {
      EXPECT_THROW(exact_optimum(scenario, {}), InputError);
      ++refused;
    } else {
      expect_same_optimum(exact_optimum(scenario, {}).objective, optimum, 1e-8);
      solved += optimum ? 1 : 0;
    }
  }
  EXPECT_GE(std::min(solved, refused), 5);
}

TEST(BusinessRules, CbcReachesTheSameValueOnBothExportedModels) {
  for (std::uint64_t seed = 0; seed < seed_count(320); ++seed) {
    SCOPED_TRACE(seed);
    const Options options{seed % 2 == 0 ? Sourcing::split : Sourcing::single,
                          seed / 2 % 2 == 0 ? CapacityRule::n_minus_1 : CapacityRule::expected};
    const Scenario scenario = ruled_scenario(seed, options.capacity, 3);
    const CompiledProblem problem(scenario);
    if (std::ranges::all_of(problem.choices, [](auto& one) { return one.sizes.empty(); })) continue;
    const auto optimum = exact_optimum(scenario, options).objective;
    expect_same_optimum(
        cbc_optimum(
            compact_model(problem, options.sourcing, options.capacity, CompactGoal::cost).linear),
        optimum, 1e-5);
    expect_same_optimum(cbc_optimum(pair_formulation(problem, options.sourcing, options.capacity)),
                        optimum, 1e-5);
  }
}

// The tree, the dives and column generation all run at this size.
TEST(BusinessRules, NoStepOfTheSearchCutsOffTheOptimumOfALargerScenario) {
  int checked = 0;
  for (std::uint64_t seed = 0; seed < seed_count(60); ++seed) {
    SCOPED_TRACE(seed);
    const bool n_minus_1 = seed % 3 == 0;
    const Options options{.sourcing = seed % 2 == 0 ? Sourcing::split : Sourcing::single,
                          .capacity = n_minus_1 ? CapacityRule::n_minus_1 : CapacityRule::expected,
                          .gap = 0};
    const Scenario scenario(testing::scenario_with_rules(seed, {7, n_minus_1 ? 8U : 18U, 2}));
    const Result result = exact_optimum(scenario, options);
    if (options.sourcing == Sourcing::split) {
      const CompactModel model = compact_model(CompiledProblem(scenario), options.sourcing,
                                               options.capacity, CompactGoal::cost);
      expect_same_optimum(result.objective, cbc_optimum(model.linear), 1e-5);
    }
    if (!result.design) continue;
    expect_same_optimum(solve_checked(scenario, *result.design, options).objective,
                        result.objective, 1e-8);
    ++checked;
  }
  EXPECT_GE(checked, 25);
}

TEST(BusinessRules, TheRealizedSearchKeepsThemAndItsBoundHolds) {
  int feasible = 0, reached = 0;
  for (std::uint64_t seed = 0; seed < seed_count(90); ++seed) {
    SCOPED_TRACE(seed);
    RealizedOptions options;
    options.capacity = seed % 4 == 0 ? CapacityRule::n_minus_1 : CapacityRule::expected;
    options.effort = 0.1;
    options.goal.risk_weight = seed % 3 == 1 ? 0.5 : 0;
    if (seed % 3 == 2) options.goal.hazards = {{"storm", 0.1, {SiteId(0), SiteId(1)}, 0.8, 0.6}};
    const Scenario scenario = ruled_scenario(seed, options.capacity, 3);
    testing::RealizedObjective value(scenario, options.goal.hazards, options.goal.risk_weight,
                                     options.goal.risk_level);
    double best = unlimited;
    Design best_design;
    testing::for_each_feasible_design(scenario, options.capacity, [&](const Design& design, auto&) {
      if (const double cost = value(design); cost < best)
        std::tie(best, best_design) = std::pair(cost, design);
    });
    if (best == unlimited) continue;
    const RealizedResult result = solve_realized(scenario, options);
    ASSERT_TRUE(result.design);
    EXPECT_TRUE(evaluate(scenario, *result.design, options.capacity).feasible());
    EXPECT_NEAR(*result.objective, value(*result.design), 1e-9 * best);
    EXPECT_LE(result.bound, best * (1 + 1e-8));
    ++feasible;
    reached += *result.objective <= best * (1 + 1e-3) ? 1 : 0;
    if (!options.goal.hazards.empty()) continue;
    exact::KnownOptimum known(scenario, best_design, options);
    known.cost = best;
    EXPECT_LE(
        realized::outage_bound(CompiledProblem(scenario), options, 2 * best, {}, &known).bound,
        best * (1 + 1e-8));
  }
  EXPECT_GE(feasible, 40);
  EXPECT_GE(reached, 0.95 * feasible);
}

TEST(BusinessRules, ThePapersMethodsHonourARuleOrRefuseItByName) {
  int solved = 0, refused = 0;
  for (std::uint64_t seed = 0; seed < seed_count(70); ++seed) {
    SCOPED_TRACE(seed);
    ScenarioData data = testing::scenario_with_rules(seed, {3, 2, 1.6}, 0.5);
    for (const BusinessRule* rule : rules_in_use(data)) {
      if (rule->in_paper_models) continue;
      try {
        solve(Scenario(data), Method::rlm, {});
        ADD_FAILURE() << rule->name;
      } catch (const InputError& error) {
        EXPECT_NE(std::string_view(error.what()).find(rule->name), std::string_view::npos);
        ++refused;
      }
      rule->remove(data);
    }
    const Scenario scenario(data);
    const auto optimum = testing::brute_force_optimum(scenario);
    if (!optimum) continue;
    expect_same_optimum(solve(scenario, Method::lm, {.gap = 0}).objective, optimum, 1e-6);
    ++solved;
  }
  EXPECT_GE(std::min(solved, refused), 20);
}

}  // namespace
}  // namespace redoubt::optimize
