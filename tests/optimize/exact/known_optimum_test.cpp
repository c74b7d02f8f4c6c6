#include "optimize/exact/known_optimum.hpp"

#include <gmock/gmock.h>
#include <hwy/targets.h>

#include "common/errors.hpp"
#include "optimize/exact/exact.hpp"
#include "optimize/instances/generator.hpp"
#include "optimize/solve.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/random_scenario.hpp"

namespace redoubt::optimize {
namespace {

using StepCounts = std::map<std::string, std::size_t>;

/// Gates that large problems pass are lowered, and the heuristics weakened, so that the optimum has
/// to be found by the tree and every step gets the chance to lose it.
exact::Parameters with_low_gates() {
  exact::Parameters low;
  low.bound.min_parallel_costs = 100;
  low.bound.cover_units = 16;
  low.tree.warm_start_bytes = 2000;
  low.tree.sampled_demands = 8;
  low.heuristics.warehouses_per_neighbourhood = 1;
  low.heuristics.root_dives = 1;
  low.heuristics.exchange_tries = 1;
  low.heuristics.many_warehouses = 4;
  low.assignment.slice_work = 500;
  low.assignment.updates = low.assignment.first_neighbourhood_slice = 0;
  low.assignment.steepest_of = 2;
  low.assignment.nodes_to_divide = low.assignment.best_first_nodes = 3;
  low.assignment.cbc_slice = 2;
  low.assignment.first_rounding_work = low.assignment.rounding_work = low.assignment.rounds_to_fit =
      0;
  return low;
}

/// Solves, and then again with that design as the known optimum, so each run checks the other.
void follow_optimum(const ScenarioData& data, const Options& options,
                    const exact::Parameters& parameters, StepCounts& counts) {
  const Scenario scenario(data);
  const Result first = solve_exact(CompiledProblem(scenario), options);
  if (!first.design) return;
  exact::KnownOptimum known(scenario, *first.design, options);
  Options stricter = options;
  stricter.gap /= 2;
  const Result second = solve_exact(CompiledProblem(scenario), stricter, parameters, &known);
  EXPECT_EQ(second.status, Status::optimal);
  EXPECT_NEAR(second.objective.value() / first.objective.value(), 1, options.gap + 1e-8);
  for (const auto& [step, count] : known.counts) counts[step] += count;
}

TEST(KnownOptimum, IsNeverCutOffOnAnyPath) {
  StepCounts counts;
  for (std::uint64_t seed = 0; seed < 90; ++seed) {
    SCOPED_TRACE(seed);
    const bool n_minus_1 = seed % 6 == 2;
    ScenarioData data =
        testing::random_scenario(seed, {7, n_minus_1 ? 9U : 22U, n_minus_1 ? 1.3 : 0.8});
    for (Site& site : data.sites)
      site.failure_probability = seed % 3 == 0 ? 0.0 : site.failure_probability;
    const Options options{seed % 5 == 4 ? Sourcing::split : Sourcing::single,
                          n_minus_1 ? CapacityRule::n_minus_1 : CapacityRule::expected, 0};
    exact::Parameters parameters = with_low_gates();
    if (seed % 2 == 1) parameters.assignment.cbc_slice = 1;
    follow_optimum(data, options, parameters, counts);
  }
  for (const char* step : {"propagation",
                           "the cover of demand",
                           "a node's bound",
                           "the bound with a warehouse built",
                           "the bound with a site closed",
                           "fixing options",
                           "the tree",
                           "a set's bound",
                           "listing the pairs",
                           "dropping pairs that cannot fit",
                           "the LP's bound",
                           "fixing pairs",
                           "the knapsack bound",
                           "the bound with a pair used",
                           "Cbc's bound",
                           "an evaluation on several threads",
                           "a cover in rounded units",
                           "a node bounded again",
                           "a neighbourhood search",
                           "a divided search",
                           "a reassigned part",
                           "a depth-first search"}) {
    EXPECT_GE(counts[step], 3) << step;
  }
}

TEST(KnownOptimum, IsNeverCutOffInAnyKindOfScenario) {
  StepCounts counts;
  for (std::size_t kind = 0; kind < scenario_kind_names.size(); ++kind) {
    SCOPED_TRACE(scenario_kind_names[kind]);
    const std::size_t before = counts["a node's bound"];
    follow_optimum(generate_scenario({12, 30, 1, 2, static_cast<ScenarioKind>(kind)}),
                   {.gap = 1e-3}, {}, counts);
    EXPECT_GT(counts["a node's bound"], before);
  }
  EXPECT_GT(counts["a cover in exact units"], 0);
}

TEST(KnownOptimum, IsNeverCutOffInAnyKindUnderNMinus1) {
  StepCounts counts;
  int followed = 0;
  for (std::size_t kind = 0; kind < scenario_kind_names.size(); ++kind) {
    SCOPED_TRACE(scenario_kind_names[kind]);
    const std::size_t before = counts["a node's bound"];
    follow_optimum(generate_scenario({10, 30, 1, 2, static_cast<ScenarioKind>(kind)}),
                   {Sourcing::split, CapacityRule::n_minus_1, 2e-4}, {}, counts);
    followed += counts["a node's bound"] > before ? 1 : 0;
  }
  EXPECT_GE(followed, 10);
}

TEST(KnownOptimum, IsNeverCutOffWhereThreadsShareTheBound) {
  StepCounts counts;
  follow_optimum(generate_scenario({40, 10'100}), {.gap = 0.1}, {}, counts);
  EXPECT_GT(counts["an evaluation on several threads"], 0);
}

TEST(KnownOptimum, FromBruteForceIsNeverCutOff) {
  int followed = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Scenario scenario(testing::random_scenario(seed, {.max_demands = 4}));
    std::pair<double, Design> best{unlimited, {}};
    testing::for_each_feasible_design(scenario, CapacityRule::expected,
                                      [&](const Design& design, const Evaluation& priced) {
                                        if (priced.cost.total() < best.first)
                                          best = {priced.cost.total(), design};
                                      });
    if (best.first == unlimited) continue;
    EXPECT_NEAR(solve_checked(scenario, best.second, {.gap = 0}).objective.value(), best.first,
                1e-8 * best.first)
        << seed;
    ++followed;
  }
  EXPECT_GT(followed, 50);
}

TEST(KnownOptimum, NoticesABoundThatPassesItAndACandidateThatIsLost) {
  const Scenario scenario(generate_scenario({12, 40}));
  const Design optimum = solve(scenario).design.value();
  exact::KnownOptimum known(scenario, optimum, {});
  CompiledProblem mispriced(scenario);
  for (const auto [site, size] : optimum.warehouses)
    mispriced.candidates[site][size].fixed_cost *= 1.05;
  CompiledProblem cramped(scenario);
  for (const auto [site, size] : optimum.warehouses) cramped.candidates[site][size].capacity /= 3;
  for (const CompiledProblem* faulty : {&mispriced, &cramped}) {
    EXPECT_THAT([&] { solve_exact(*faulty, {}, {}, &known); },
                ::testing::ThrowsMessage<Error>(::testing::HasSubstr("the known design")));
  }
  EXPECT_THROW(solve_checked(scenario, {optimum.warehouses, {}}), InputError);
}

TEST(Exact, GivesTheSameBitsOnEveryInstructionSet) {
  const Scenario scenario(generate_scenario({14, 50}));
  for (const CapacityRule rule : {CapacityRule::expected, CapacityRule::n_minus_1}) {
    const auto bounds = [&] {
      std::vector<double> seen;
      solve(scenario, Method::exact,
            {.capacity = rule, .gap = 0.01, .on_progress = [&](const Progress& now) {
               seen.push_back(now.bound);
             }});
      return seen;
    };
    const std::vector<double> widest = bounds();
    for (const auto allowed :
         {hwy::SupportedTargets() & ~(HWY_AVX2 - 1), HWY_SCALAR | HWY_EMU128}) {
      hwy::SetSupportedTargetsForTest(allowed);
      EXPECT_EQ(bounds(), widest);
    }
    hwy::SetSupportedTargetsForTest(0);
  }
}

}  // namespace
}  // namespace redoubt::optimize
