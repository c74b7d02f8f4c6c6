#include <gmock/gmock.h>

#include <algorithm>

#include "optimize/realized/realized.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/seeds.hpp"

namespace redoubt::optimize {
namespace {

/// The scores of all designs, the cheapest first.
std::vector<Score> every_score(const Scenario& scenario) {
  std::vector<Score> scores;
  testing::for_each_feasible_design(scenario, CapacityRule::expected,
                                    [&](const Design& design, const Evaluation&) {
                                      scores.push_back(score_design(scenario, design, {}, 1));
                                    });
  std::ranges::sort(scores, {}, &Score::objective);
  return scores;
}

/// Shortages are cheap, so that the cheapest design is seldom the steadiest.
Scenario with_cheap_shortages(std::uint64_t seed) {
  ScenarioData data = testing::random_scenario(seed, {4, 3, 1.2});
  data.settings.shortage_cost = 12;
  for (Product& product : data.products) product.shortage_cost.reset();
  return Scenario(data);
}

TEST(Shortages, ALimitGivesTheCheapestDesignThatKeepsIt) {
  int binding = 0;
  int found = 0;
  for (std::uint64_t seed = 0; seed < testing::seed_count(60); ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario = with_cheap_shortages(seed);
    const std::vector<Score> scores = every_score(scenario);
    if (scores.empty() || scores[0].shortage_probability == 0) continue;
    const double limit = 0.7 * scores[0].shortage_probability;
    const auto best = std::ranges::find_if(
        scores, [&](const Score& score) { return score.shortage_probability <= limit; });
    const RealizedResult result =
        solve_realized(scenario, {{.gap = 0, .threads = 1}, {}, 1, 1, limit});
    if (best == scores.end()) {
      EXPECT_FALSE(result.design);
      EXPECT_NE(result.status, Status::infeasible);  // The search has no proof.
      EXPECT_THAT(result.reason, ::testing::HasSubstr("is short in at most"));
      continue;
    }
    ++binding;
    if (!result.design) continue;
    EXPECT_LE(score_design(scenario, *result.design, {}, 1).shortage_probability, limit);
    EXPECT_LE(result.bound, best->objective * (1 + 1e-9));
    found += *result.objective <= best->objective * (1 + 1e-9) ? 1 : 0;
  }
  EXPECT_GE(binding, 15);
  EXPECT_LE(binding - found, std::max(1, binding / 50));
}

TEST(Shortages, ATieGoesToTheDesignThatIsShortLeastOften) {
  constexpr double tie = 0.05;
  int ties = 0;
  int found = 0;
  for (std::uint64_t seed = 0; seed < testing::seed_count(60); ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario = with_cheap_shortages(seed);
    std::vector<Score> scores = every_score(scenario);
    if (scores.empty()) continue;
    const Score cheapest = scores[0];
    const double ceiling = cheapest.objective * (1 + tie);
    std::erase_if(scores, [&](const Score& score) { return score.objective > ceiling; });
    const double least =
        std::ranges::min(scores, {}, &Score::shortage_probability).shortage_probability;
    const RealizedResult result =
        solve_realized(scenario, {{.gap = 0, .threads = 1}, {}, 1, 1, std::nullopt, tie});
    EXPECT_LE(*result.objective, ceiling * (1 + 1e-9));
    if (least >= cheapest.shortage_probability - 1e-12) continue;
    ++ties;
    found += result.score->shortage_probability <= least + 1e-12 ? 1 : 0;
  }
  EXPECT_GE(ties, 10);
  EXPECT_LE(ties - found, std::max(1, ties / 50));
}

}  // namespace
}  // namespace redoubt::optimize
