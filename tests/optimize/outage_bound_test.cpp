#include <gmock/gmock.h>

#include <bit>

#include "common/errors.hpp"
#include "common/io/files.hpp"
#include "common/model/random.hpp"
#include "optimize/exact/known_optimum.hpp"
#include "optimize/instances/generator.hpp"
#include "tests/optimize/realized_reference.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/random_scenario.hpp"

namespace redoubt::optimize {
namespace {

/// The bound as a share of the design's value. The ceiling is too high to hide one that overshoots,
/// and the search throws if any step passes that value where it holds the design.
double followed_bound(const Scenario& scenario, const RealizedOptions& options,
                      const Design& design, double value) {
  exact::KnownOptimum known(scenario, design, options);
  known.cost = value;
  const double bound = realized::outage_bound(CompiledProblem(scenario, options.keep), options,
                                              1.5 * value, {}, &known)
                           .bound;
  EXPECT_GT(known.counts["a node's bound"], 0);
  EXPECT_LE(bound, value * (1 + 1e-9));
  return bound / value;
}

struct GoalCase {
  const char* name;
  double risk_weight = 0;
  bool cheap_shortage = false;
  double near = 0;  ///< Half of the bounds must reach this share of the optimum.
};

class OutageBound : public ::testing::TestWithParam<GoalCase> {};

TEST_P(OutageBound, NeverPassesTheEnumeratedOptimumAndComesNearIt) {
  std::vector<double> shares;
  for (std::uint64_t seed = 100; seed < 140; ++seed) {
    SCOPED_TRACE(seed);
    ScenarioData data = testing::random_scenario(seed, {4, 3, seed % 2 == 0 ? 1 : 1.4});
    // Lanes cost up to 5, so these lie below some of them, and at 0 below all.
    if (GetParam().cheap_shortage) data.settings.shortage_cost = static_cast<double>(seed % 5);
    const Scenario scenario(data);
    const RealizedOptions options{{.gap = 0, .threads = 1},
                                  {GetParam().risk_weight, seed % 3 == 0 ? 0.7 : 0.95}};
    if (const auto best = testing::best_realized_design(scenario, options.goal, options.capacity))
      shares.push_back(followed_bound(scenario, options, best->second, best->first));
  }
  ASSERT_GE(shares.size(), 20U);
  std::ranges::sort(shares);
  EXPECT_GT(shares[shares.size() / 2], GetParam().near);
}

INSTANTIATE_TEST_SUITE_P(Goals, OutageBound,
                         ::testing::Values(GoalCase{"Mean", 0, false, 0.99},
                                           GoalCase{"CheapShortage", 0, true, 0.95},
                                           GoalCase{"HalfTail", 0.5, false, 0.9},
                                           GoalCase{"TailAlone", 1, false, 0.8},
                                           GoalCase{"HalfTailAndCheapShortage", 0.5, true, 0.9}),
                         [](const auto& test) { return test.param.name; });

TEST(OutageBoundByKind, NeverCutsOffTheSearchsBestDesign) {
  int near = 0;
  for (std::size_t kind = 0; kind < scenario_kind_names.size(); ++kind) {
    SCOPED_TRACE(scenario_kind_names[kind]);
    ScenarioData data = generate_scenario({10, 24, 1, 3, static_cast<ScenarioKind>(kind)});
    // A tenth of the usual cost is below that of the longer lanes.
    if (kind % 3 == 2) *data.settings.shortage_cost /= 10;
    const Scenario scenario(data);
    const RealizedOptions options{
        {.sourcing = Sourcing::split}, {kind % 4 == 1 ? 0.5 : 0}, 1, 0.03};
    const Design design = solve_realized(scenario, options).design.value();
    const double value = testing::reference_objective(scenario, design, options.goal);
    near += followed_bound(scenario, options, design, value) > 0.99 ? 1 : 0;
  }
  EXPECT_GE(near, 6);
}

TEST(OutageBoundByKind, SeesFailuresThatComeTogether) {
  const Scenario canada = read_scenario(testing::bundled("canada"));
  const Design design = read_design(testing::bundled("designs/canada-n-1"), canada);
  const double mean = testing::reference_objective(canada, design, {});
  // With single failures alone, these warehouses' LP lies 0.45% below this design's mean. The
  // search also stops 0.2% short of what it could prove.
  EXPECT_GT(followed_bound(canada, {{.keep = design.warehouses}}, design, mean), 1 - 0.005);
  EXPECT_THAT([&] { followed_bound(canada, {{.keep = design.warehouses}}, design, 0.995 * mean); },
              ::testing::ThrowsMessage<Error>(::testing::HasSubstr("the known design")));
}

TEST(TailWeighting, ComesFromWeightsThatCvarAllows) {
  Random random(7);
  int weighted = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const RiskGoal goal{1, random.uniform(0.5, 0.995)};
    const double likeliest = random.uniform(0.001, trial % 2 == 0 ? 0.06 : 0.5);
    std::vector<double> down(1 + random.below(8));
    double risk = 0;
    for (double& p : down) risk += p = trial % 3 == 0 ? likeliest : random.uniform(0, likeliest);
    const auto [one, several, least] =
        realized::tail_weighting(goal, risk * (trial % 5 == 0 ? 1.3 : 1), likeliest);
    if (one == 1) continue;
    ++weighted;
    std::vector<double> chance(std::size_t{1} << down.size(), 1.0), left;
    for (const double p : down) left.push_back(one * p);
    double mass = 0;
    for (std::size_t state = 0; state < chance.size(); ++state) {
      for (std::size_t w = 0; w < down.size(); ++w)
        chance[state] *= (state >> w & 1) != 0 ? down[w] : 1 - down[w];
      if (std::popcount(state) < 2) continue;
      mass += several * chance[state];
      for (std::size_t w = 0; w < down.size(); ++w)
        left[w] -= static_cast<double>(state >> w & 1) * several * chance[state];
    }
    // Each lone failure takes what is left of its site's weight, and no failure takes the rest.
    const double most = (1 + 1e-9) / (1 - goal.risk_level);
    const auto allowed = [&](std::size_t state) {
      return ::testing::AllOf(::testing::Ge(-1e-12), ::testing::Le(most * chance[state]));
    };
    EXPECT_LE(several, most);
    for (std::size_t w = 0; w < down.size(); ++w) {
      EXPECT_THAT(left[w], allowed(std::size_t{1} << w)) << trial;
      mass += left[w];
    }
    EXPECT_THAT(1 - mass, allowed(0)) << trial;
  }
  EXPECT_GT(weighted, 150);
}

}  // namespace
}  // namespace redoubt::optimize
