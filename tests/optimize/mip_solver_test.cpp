#include <gtest/gtest.h>

#include <cmath>
#include <future>

#include "common/hash.hpp"
#include "optimize/mip/solver.hpp"

namespace redoubt::optimize::mip {
namespace {

/// Gives each job to one agent within the agents' capacities.
struct JobsAndAgents {
  int jobs;
  int agents;
  std::uint64_t seed;
  double money = 1;

  double draw(int job, int agent, int purpose) const {
    return static_cast<double>(mix_bits(mix_bits(seed) + 4096 * job + 4 * agent + purpose) % 1000);
  }
  double weight(int job, int agent) const { return 100 + draw(job, agent, 0); }
  double cost(int job, int agent) const {
    return money * (1200 - weight(job, agent) + draw(job, agent, 1) / 7);
  }
  double capacity() const { return 500.0 * jobs / agents; }

  LinearModel model() const {
    LinearModel result;
    std::vector<Terms> loads(agents);
    for (int job = 0; job < jobs; ++job) {
      Terms once;
      for (int agent = 0; agent < agents; ++agent) {
        once.push_back({result.add_column(binary(cost(job, agent))), 1});
        loads[agent].push_back({once.back().column, weight(job, agent)});
      }
      result.add_row(once, Sense::equal, 1);
    }
    for (const Terms& load : loads) result.add_row(load, Sense::at_most, capacity());
    return result;
  }

  double enumerate(int job, std::vector<double>& loads) const {
    double best = job == jobs ? 0 : infinity;
    for (int agent = 0; job < jobs && agent < agents; ++agent) {
      loads[agent] += weight(job, agent);
      if (loads[agent] <= capacity()) {
        best = std::min(best, cost(job, agent) + enumerate(job + 1, loads));
      }
      loads[agent] -= weight(job, agent);
    }
    return best;
  }
  double optimum() const {
    std::vector<double> loads(agents);
    return enumerate(0, loads);
  }
};

class MipSolver : public ::testing::TestWithParam<decltype(&solve_in_process)> {};

TEST_P(MipSolver, AgreesWithEnumerationInAnyUnitOfMoney) {
  int infeasible = 0;
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    const JobsAndAgents problem{8, 3, seed, std::pow(1e9, static_cast<int>(seed % 3) - 1)};
    const double optimum = problem.optimum();
    const Outcome outcome = GetParam()(problem.model(), {});
    ASSERT_TRUE(outcome.finished()) << seed;
    if (optimum == infinity) {
      ++infeasible;
      EXPECT_FALSE(outcome.values);
      EXPECT_EQ(outcome.bound, infinity);
    } else {
      EXPECT_NEAR(outcome.objective / optimum, 1, 1e-9) << seed;
      EXPECT_NEAR(outcome.bound / optimum, 1, 1e-8) << seed;
    }
  }
  EXPECT_GT(infeasible, 0);
}

TEST_P(MipSolver, KeepsItsBoundValidUnderCutoffsGapsAndNodeLimits) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    const JobsAndAgents problem{10, 3, seed};
    const double optimum = problem.optimum();
    if (optimum == infinity) continue;
    const LinearModel model = problem.model();

    const Outcome cut = GetParam()(model, {.cutoff = optimum - 1});
    EXPECT_TRUE(cut.finished() && !cut.values) << seed;
    EXPECT_NEAR(cut.bound, optimum - 1, 1e-4);
    EXPECT_NEAR(GetParam()(model, {.cutoff = optimum + 1}).objective, optimum, 1e-6) << seed;

    for (const Limits& limits : {Limits{.absolute_gap = 300}, Limits{.relative_gap = 0.03}}) {
      const Outcome near = GetParam()(model, limits);
      EXPECT_TRUE(near.finished()) << seed;
      EXPECT_LE(near.bound, optimum + 1e-6) << seed;
      EXPECT_LE(near.objective - near.bound, 300.001) << seed;
    }
    EXPECT_LE(GetParam()(model, {.node_limit = 1}).bound, optimum + 1e-6) << seed;
  }
}

TEST_P(MipSolver, SaysWhichLimitEndedAHardSearch) {
  const LinearModel model = JobsAndAgents{80, 8, 1}.model();
  EXPECT_EQ(GetParam()(model, {.node_limit = 0}).ending, Ending::node_limit);
  EXPECT_EQ(GetParam()(model, {.time_limit = 0.05}).ending, Ending::time_limit);

  bool found = false;
  const Outcome stopped = GetParam()(
      model, {.should_stop = [&] { return found; },
              .on_progress = [&](const Outcome& now) { found = now.values.has_value(); }});
  EXPECT_EQ(stopped.ending, Ending::stopped);
  ASSERT_TRUE(stopped.values);
  EXPECT_TRUE(model.satisfied_by(*stopped.values, 1e-9));
  EXPECT_LT(stopped.bound, stopped.objective);
}

TEST_P(MipSolver, SolvesModelsWithoutIntegersOrColumns) {
  LinearModel model;
  EXPECT_EQ(GetParam()(model, {}).objective, 0);
  model.add_row({{model.add_column(continuous(3)), 2}}, Sense::at_least, 5);
  EXPECT_DOUBLE_EQ(GetParam()(model, {}).objective, 7.5);
  model.add_row({}, Sense::equal, 1);
  EXPECT_EQ(GetParam()(model, {}).bound, infinity);
}

INSTANTIATE_TEST_SUITE_P(BothWays, MipSolver, ::testing::Values(&solve_in_process, &solve_in_child),
                         [](const auto& way) { return way.index == 0 ? "InProcess" : "InChild"; });

TEST(MipInProcess, AStopAtAnyMomentLeavesAValidBound) {
  const JobsAndAgents problem{12, 3, 5};
  const double optimum = problem.optimum();
  ASSERT_LT(optimum, infinity);
  for (int polls = 0; polls < 400; polls += 9) {
    int left = polls;
    const Outcome outcome =
        solve_in_process(problem.model(), {.should_stop = [&] { return left-- <= 0; }});
    EXPECT_LE(outcome.bound, optimum + 1e-6) << polls;
  }
}

TEST(MipInProcess, RepeatsItselfOnSeveralThreadsAtOnce) {
  const auto solve = [] {
    return solve_in_process(JobsAndAgents{30, 4, 2}.model(), {.node_limit = 60});
  };
  const Outcome alone = solve();
  auto other = std::async(std::launch::async, solve);
  for (const Outcome& outcome : {solve(), other.get()}) {
    EXPECT_EQ(outcome.values, alone.values);
    EXPECT_EQ(outcome.bound, alone.bound);
  }
}

}  // namespace
}  // namespace redoubt::optimize::mip
