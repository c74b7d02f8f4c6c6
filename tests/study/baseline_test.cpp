// "Today, reassigned" and the recommendation, on seeded scenarios with random rules.

#include "study/baseline.hpp"

#include <gtest/gtest.h>

#include <set>

#include "common/errors.hpp"
#include "common/model/business_rules.hpp"
#include "optimize/solve.hpp"
#include "report/design_set.hpp"
#include "study/study.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/seeds.hpp"

namespace redoubt::study {
namespace {

/// The same without the rules on assignments, whose optimum therefore tends to break some.
Scenario without_limits(const Scenario& scenario) {
  ScenarioData data = scenario.data();
  for (const BusinessRule& rule : business_rules()) {
    if (rule.restricts && rule.name != "products") rule.remove(data);
  }
  return Scenario(std::move(data));
}

std::set<Rule> rules_broken_by(const Scenario& scenario, const Design& design) {
  std::set<Rule> rules;
  for (const Violation& violation : evaluate(scenario, design).violations)
    rules.insert(violation.rule);
  return rules;
}

TEST(Baseline, ReassigningBreaksNoRuleThatTodayKeepsAndNoneIfAllCanBeKept) {
  int mended = 0, given_up = 0;
  for (std::uint64_t seed = 0; seed < testing::seed_count(240); ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario(
        testing::scenario_with_rules(seed, {.max_demands = 3, .room = 1.6}, 0.4));
    const Scenario loose = without_limits(scenario);
    if (!testing::brute_force_optimum(loose)) continue;
    const Design today =
        optimize::solve(loose, optimize::Method::exact, {.threads = 1}).design.value();
    optimize::RealizedOptions options;
    options.effort = 0.05;
    options.threads = 1;
    const Design reassigned = study_baseline(scenario, today, options).reassigned.value();
    const std::set<Rule> before = rules_broken_by(scenario, today),
                         after = rules_broken_by(scenario, reassigned);
    EXPECT_TRUE(std::ranges::includes(before, after));
    bool can_keep_all = false;
    testing::for_each_feasible_design(
        scenario, CapacityRule::expected, [&](const Design& design, auto&) {
          can_keep_all =
              can_keep_all || std::ranges::is_permutation(design.warehouses, today.warehouses);
        });
    EXPECT_EQ(after.empty(), can_keep_all);
    mended += after.size() < before.size() ? 1 : 0;
    given_up += after.empty() ? 0 : 1;
  }
  EXPECT_GE(std::min(mended, given_up), 20);
}

TEST(Run, TheCheapestByFormulaNeverBeatsTheRecommendedDesignInEveryWay) {
  int differing = 0;
  for (std::uint64_t seed = 0; seed < testing::seed_count(80); ++seed) {
    SCOPED_TRACE(seed);
    ScenarioData data = testing::random_scenario(seed, {5, 6, 1.3});
    // A large cost that no design avoids makes most of them tie.
    data.sites.front().existing_size = SizeId(0);
    data.sites.front().sizes.front().fixed_cost = 1e6;
    const Scenario scenario(data);
    Options options{.trials = 100, .brief_sensitivity = false};
    options.search.effort = 0.05;
    options.search.threads = 1;
    if (!testing::brute_force_optimum(scenario)) continue;
    const Study study = run(scenario, options);
    const simulate::Summary &cheapest = simulate::report::reported_summary(study.results.at(0)),
                            &recommended = simulate::report::reported_summary(study.results.at(1));
    if (recommended.mean > cheapest.mean * (1 + 1e-9)) {
      EXPECT_TRUE(recommended.shortage_probability < cheapest.shortage_probability ||
                  recommended.tails[0].cvar < cheapest.tails[0].cvar);
    }
    differing += study.designs[0].design != study.designs[1].design ? 1 : 0;
  }
  EXPECT_GE(differing, 10);
}

}  // namespace
}  // namespace redoubt::study
